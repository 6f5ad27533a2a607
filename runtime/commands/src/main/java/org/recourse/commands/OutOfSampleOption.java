package org.recourse.commands;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.OutOfSample;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.internal.faults.TimeLeft;
import picocli.CommandLine.Option;

/** The option that says on what a sample's decision is judged. */
final class OutOfSampleOption {
    @Option(
            names = "--out-of-sample",
            paramLabel = "auto|none|N",
            description = "After --samples, judge the decision on all scenarios or on N fresh draws (default: auto, or"
                    + " none if only --json would show it).")
    @Nullable
    String choice;

    /** A level that is met on a sample is often missed beyond it, so that is always looked at. */
    static Optional<OutOfSample> ofLevels(Result result, ModelOptions model, Recourse recourse, Settings settings) {
        return new OutOfSampleOption().of(result, false, model, recourse, settings);
    }

    void check(ModelOptions model) {
        if (choice != null && !choice.matches("auto|none|[1-9]\\d{0,6}")) {
            throw new InputException("--out-of-sample " + choice + " is not auto, none or a number of draws below"
                    + " 10,000,000. Write it like --out-of-sample 5000.");
        } else if (draws().isPresent() && !model.isSampled()) {
            throw new InputException("--out-of-sample judges the decision of a sample. Draw one with --samples N.");
        }
    }

    /** Evaluates a result's decision, if it comes from a sample and has not been stopped. */
    Optional<OutOfSample> of(Result result, boolean isShown, ModelOptions model, Recourse recourse, Settings settings) {
        boolean isWanted = choice == null
                ? isShown || !result.program().core().statistics().isEmpty()
                : !choice.equals("none");
        return model.drawn == null || !isWanted || !result.status().isSolved()
                ? Optional.empty()
                : recourse.outOfSample(model.drawn, result, draws(), TimeLeft.after(result.seconds(), settings));
    }

    private OptionalInt draws() {
        return choice == null || choice.matches("auto|none")
                ? OptionalInt.empty()
                : OptionalInt.of(Integer.parseInt(choice));
    }
}
