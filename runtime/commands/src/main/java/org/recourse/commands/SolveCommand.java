package org.recourse.commands;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.OutOfSample;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.model.io.TextFiles;
import org.recourse.report.Additions;
import org.recourse.report.HtmlReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse solve}. */
@Command(
        description = "Finds the best first-stage decision, with a bound that proves it.",
        footer = {
            "",
            "A CHOICE is name or name:key=value,key=value. 'recourse plugins' lists the names and their options.",
            "Whatever is left unset is chosen from the program's shape. Ctrl-C ends with the best decision so far.",
            "",
            "Example: recourse solve examples/network/network.cor --samples 2000 --gap 1e-3"
        })
final class SolveCommand extends SolvingCommand {
    @Mixin
    final DetailOptions details = new DetailOptions();

    @Mixin
    final SaveOptions save = new SaveOptions();

    @Mixin
    final CheckpointOptions checkpoint = new CheckpointOptions();

    @Mixin
    final OutOfSampleOption outOfSample = new OutOfSampleOption();

    @Option(
            names = "--confidence",
            paramLabel = "LEVEL",
            description = "How often the interval around a simulated cost holds (default: 0.95).")
    double confidence = Settings.defaults().confidence();

    @Option(names = "--save-strategy", paramLabel = "FILE", description = "Save the rule for all stages.")
    @Nullable
    Path strategy;

    @Option(names = "--warm-strategy", paramLabel = "FILE", description = "Start from the strategy of a like model.")
    @Nullable
    Argument warm;

    SolveCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        Settings plain = checkpoint.applyTo(settings(), console).withConfidence(confidence);
        Settings settings = warmed(strategy == null ? plain : plain.withStrategy());
        SaveOptions.requireWritable(strategy);
        save.check();
        details.check();
        outOfSample.check(model);
        report.check();
        Program program = model.load(recourse, console, Problem::staged);
        save.check(program);
        details.check(program, settings);
        Result result =
                showingProgress(solver.withStart(settings, program, console), shown -> recourse.solve(program, shown));
        if (model.stageSamples != null) {
            console.tell("The objective and the bound are those of the sampled outcomes. With --save-strategy,"
                    + " simulate judges the strategy on the true distribution.");
        }
        Optional<OutOfSample> beyond =
                outOfSample.of(result, !output.json || report.file != null, model, recourse, settings);
        Details more = details.of(result, console).with(beyond);
        output.print(result, false, more, console);
        if (strategy != null) {
            Path file = strategy;
            result.strategy()
                    .ifPresentOrElse(
                            found -> TextFiles.write(file, found.text()),
                            () -> console.warn("No strategy was saved, since there is none."));
        }
        save.write(result, recourse, console);
        details.write(result, console);
        report.write(() -> HtmlReport.of(
                model.subject(program.core(), settings),
                result,
                new Additions(beyond, details.duals, more.breakdown())));
        return Answer.of(result, result.status());
    }

    private Settings warmed(Settings cold) {
        if (warm == null) {
            return cold;
        }
        String text = StrategyCommand.text(warm);
        try {
            return cold.withWarmStrategy(text);
        } catch (InputException fault) {
            throw new InputException(warm.value() + ": " + fault.getMessage(), fault);
        }
    }
}
