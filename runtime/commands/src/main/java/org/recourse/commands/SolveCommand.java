package org.recourse.commands;

import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.program.Program;
import org.recourse.report.HtmlReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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
    final SaveOptions save = new SaveOptions();

    @Mixin
    final ReportOption report = new ReportOption();

    SolveCommand(Recourse recourse, Console console) {
        super(recourse, console);
    }

    @Override
    public Answer call() {
        Settings settings = settings();
        save.check();
        report.check();
        Program program = model.load(recourse, console);
        Result result = showingProgress(solver.withStart(settings, program), shown -> recourse.solve(program, shown));
        output.print(result, false, console);
        save.write(result, recourse, console);
        report.write(() -> HtmlReport.of(program.core().name(), result));
        return Answer.of(result, result.status());
    }
}
