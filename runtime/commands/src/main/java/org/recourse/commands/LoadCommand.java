package org.recourse.commands;

import java.util.Objects;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParseResult;

/** {@code sp:load}. */
@Command(
        description = "Reads a model once, for other commands to use in place of its files.",
        abbreviateSynopsis = true,
        footer = {
            "",
            "It returns a Program with --samples, and else a Problem, which each command lists or samples.",
            "",
            "Example: p = (sp:load examples/farmer.sp --scenarios examples/farmer.csv)"
        })
final class LoadCommand extends Subcommand {
    @Mixin
    final ModelOptions model = new ModelOptions();

    LoadCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        if (model.isSampled() || model.sampling != null) {
            Program program = model.load(recourse, console);
            console.print(ShowCommand.heading(program));
            return loaded(program, program.core());
        }
        if (model.seed != 1) {
            throw new InputException("Without --samples nothing is drawn here. Give --seed to the command that draws.");
        }
        Problem problem = model.problem(recourse, console);
        console.print(ShowCommand.heading(problem.core()) + ", "
                + Text.count(problem.core().entries().size(), "random value"));
        return loaded(problem, problem.core());
    }

    private Answer loaded(Object value, Core core) {
        ParseResult parsed = Objects.requireNonNull(model.command).commandLine().getParseResult();
        host.sources.putIfAbsent(core.linear(), OutputGuard.files(parsed));
        return Answer.of(value);
    }
}
