package org.recourse.commands;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;

/** How a decision that may be fitted to a sample does on other draws, where the model has statistics. */
record FreshDraws(Result evaluation) implements Json.Members {
    /** With two stages, a smaller sample is judged on so many draws. */
    private static final int FEWEST = 2000;

    /** The draws' own error is far larger than what this leaves open. */
    private static final double GAP = 0.01;

    /** Evaluates a result's decision, if it comes from a sample and has not been stopped. */
    static Optional<FreshDraws> of(Result result, ModelOptions model, Recourse recourse, Settings settings) {
        if (model.drawn == null
                || !result.status().isSolved()
                || result.program().core().statistics().isEmpty()) {
            return Optional.empty();
        }
        int size = Objects.requireNonNullElse(model.samples, model.stageSamples);
        Program fresh = model.drawn.sample(
                Sampling.random(result.program().stageCount() == 2 ? Math.max(FEWEST, size) : size, ~model.seed));
        Settings quiet = settings.withGap(Math.max(GAP, settings.gap()))
                .onProgress(progress -> {})
                .onWarning(warning -> {});
        return Optional.of(new FreshDraws(recourse.evaluate(fresh, result.decision(), quiet)));
    }

    List<String> lines() {
        String draws = Text.count(evaluation.scenarios(), "fresh draw");
        return Text.sections(List.of(
                List.of("The figures above are those of the sample. On " + draws
                        + (evaluation.status().isSolved()
                                ? " the objective is " + Text.number(evaluation.objective(), 7) + "."
                                : " the evaluation is " + evaluation.status().label() + ".")),
                AcrossOutput.lines("across the fresh draws", evaluation, true)));
    }

    @Override
    public void writeTo(Json json) {
        json.put("freshDraws", (Json.Members) fresh -> {
            fresh.put("status", evaluation.status().label());
            fresh.put("scenarios", evaluation.scenarios());
            fresh.put("objective", evaluation.objective());
            AcrossOutput.put(fresh, evaluation, true);
        });
    }
}
