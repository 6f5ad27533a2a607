package org.recourse.commands;

import java.util.concurrent.Callable;
import org.recourse.api.Analysis;
import org.recourse.api.Recourse;
import org.recourse.api.Settings;
import org.recourse.api.program.Program;
import org.recourse.report.HtmlReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code recourse analyze}. */
@Command(
        description = "Measures what uncertainty costs (EVPI) and what modelling it gains (VSS).",
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        footer = {"", "Example: recourse analyze examples/farmer/farmer.cor"})
final class AnalyzeCommand implements Callable<Answer> {
    @Mixin
    final ModelOptions model = new ModelOptions();

    @Mixin
    final SolverOptions solver = new SolverOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    @Mixin
    final ReportOption report = new ReportOption();

    private final Recourse recourse;
    private final Console console;

    AnalyzeCommand(Recourse recourse, Console console) {
        this.recourse = recourse;
        this.console = console;
    }

    @Override
    public Answer call() {
        Settings settings =
                solver.settings(recourse.registry()).withSeed(model.seed).onWarning(console::warn);
        report.check();
        Program program = model.load(recourse, console);
        Analysis analysis;
        try (ProgressDisplay display = output.display(console)) {
            analysis = recourse.analyze(
                    program, solver.withStart(settings, program).onProgress(display));
        }
        analysis.message().ifPresent(message -> console.tell("error: " + message));
        if (output.json) {
            AnalysisReport.conflicts(analysis).forEach(console::tell);
            console.out().println(AnalysisReport.json(analysis, output.workers));
        } else {
            AnalysisReport.summary(analysis).forEach(console::print);
        }
        console.flush();
        report.write(() -> HtmlReport.of(program.core().name(), analysis));
        return Answer.of(analysis, analysis.status());
    }
}
