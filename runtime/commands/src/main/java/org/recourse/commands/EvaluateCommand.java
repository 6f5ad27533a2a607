package org.recourse.commands;

import java.util.concurrent.Callable;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.program.Program;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse evaluate}. */
@Command(
        description = "Finds the expected cost of a given decision, and its spread over the scenarios.",
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        footer = {"", "Example: recourse evaluate examples/farmer/farmer.cor --decision plan.csv"})
final class EvaluateCommand implements Callable<Answer> {
    @Mixin
    final ModelOptions model = new ModelOptions();

    @Option(
            names = "--decision",
            required = true,
            paramLabel = "FILE",
            description = "A result's JSON, or a CSV file of names and values.")
    Argument decision = Argument.NONE;

    @Mixin
    final SolverOptions solver = new SolverOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    @Mixin
    final SaveOptions save = new SaveOptions();

    private final Recourse recourse;
    private final Console console;

    EvaluateCommand(Recourse recourse, Console console) {
        this.recourse = recourse;
        this.console = console;
    }

    @Override
    public Answer call() {
        Settings settings =
                solver.settings(recourse.registry()).withSeed(model.seed).onWarning(console::warn);
        save.check();
        Program program = model.load(recourse, console);
        Result result = recourse.evaluate(program, DecisionFile.read(decision, program), settings);
        output.print(result, true, console);
        save.write(result, console);
        return Answer.of(result, result.status());
    }
}
