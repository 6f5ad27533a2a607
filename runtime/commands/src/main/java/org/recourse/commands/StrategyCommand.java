package org.recourse.commands;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Strategy;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.model.io.TextFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that uses a saved strategy. */
abstract class StrategyCommand extends Subcommand {
    static final String SAME_MODEL = "Give the model and its data as for the solve that saved the strategy.";

    @Mixin
    final ModelOptions model = new ModelOptions();

    @Option(
            names = "--strategy",
            paramLabel = "FILE",
            required = true,
            description = "What solve --save-strategy wrote.")
    Argument strategy = Argument.NONE;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    int threads = Settings.defaults().threads();

    @Mixin
    final ProgressOption progress = new ProgressOption();

    StrategyCommand(Context context) {
        super(context);
    }

    /** Returns the text of a strategy that is given as a file or as a result. */
    static String text(Argument given) {
        return given.value() instanceof Path file
                ? TextFiles.read(file)
                : ofResult(given).text();
    }

    Settings settings() {
        return Settings.defaults().withSeed(model.seed).withThreads(threads).onWarning(console::warn);
    }

    /** The strategy knows its own sample of the stages, so that the seed is free for the paths. */
    Strategy read() {
        Strategy found = strategy.value() instanceof Path file ? read(file) : ofResult(strategy);
        if (model.stageSamples != null
                && !model.stageSamples.equals(
                        found.stageSampling().map(Sampling::size).orElse(0))) {
            console.warn("The strategy was made with other --stage-samples, which count for nothing here.");
        }
        return found;
    }

    private static Strategy ofResult(Argument given) {
        if (!(given.value() instanceof Result result)) {
            throw given.isNot("a strategy's file, or a result that has one");
        }
        return result.strategy()
                .orElseThrow(() -> new InputException(
                        "This result has no strategy. Solve with --solver sddp or nested, or --save-strategy."));
    }

    private Strategy read(Path file) {
        String text = TextFiles.read(file);
        Supplier<Strategy> reading;
        if (model.samples != null || model.model.value() instanceof Program) {
            Program program = model.load(recourse, console);
            reading = () -> recourse.strategy(program, text);
        } else {
            Problem problem = model.problem(recourse, console);
            reading = () -> recourse.strategy(problem, text);
        }
        try {
            return reading.get();
        } catch (InputException fault) {
            throw new InputException(file + ": " + fault.getMessage(), fault);
        }
    }
}
