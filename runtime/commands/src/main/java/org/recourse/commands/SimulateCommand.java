package org.recourse.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.internal.outline.Labels;
import org.recourse.model.io.CsvFiles;
import org.recourse.report.HtmlReport;
import org.recourse.report.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse simulate}. */
@Command(
        description = "Follows a saved strategy along fresh or given paths.",
        abbreviateSynopsis = true,
        footer = {
            "",
            StrategyCommand.SAME_MODEL,
            "",
            "Example: recourse simulate examples/hydro.sp --distribution examples/hydro.dist --strategy hydro.strategy"
        })
final class SimulateCommand extends StrategyCommand {
    private static final int USUAL_PATHS = 1000;

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "Draw N paths from the true distribution (default: 1000).")
    @Nullable
    Integer paths;

    @Option(
            names = "--history",
            paramLabel = "FILE.csv",
            description = "Follow these paths instead: a row for each, and a column for each uncertain value.")
    @Nullable
    Path history;

    @Option(
            names = "--save-paths",
            paramLabel = "FILE.csv",
            description = "Save a row for each path and stage, with its cost, values and duals.")
    @Nullable
    Path table;

    @Option(names = "--confidence", paramLabel = "LEVEL", description = "How often the interval holds (default: 0.95).")
    double confidence = Settings.defaults().confidence();

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop with the paths so far after this time.")
    @Nullable
    Double seconds;

    @Mixin
    final ReportOption report = new ReportOption();

    SimulateCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        if (paths != null && history != null) {
            throw new InputException("--paths draws paths, and --history gives them. Keep one.");
        }
        Settings unlimited = settings().withConfidence(confidence);
        Settings settings =
                seconds == null ? unlimited : unlimited.withTimeLimit(SolverOptions.duration("--time-limit", seconds));
        SaveOptions.requireWritable(table);
        report.check();
        Strategy chosen = read();
        Function<Consumer<SimulatedPath>, Simulation> run = listener -> history == null
                ? chosen.simulate(paths == null ? USUAL_PATHS : paths, settings, listener)
                : chosen.replay(CsvFiles.readHistory(history, chosen, console::warn), settings, listener);
        Simulation simulation = table == null
                ? run.apply(path -> {})
                : PathTable.write(table, chosen.program().core(), run);
        print(simulation, chosen);
        report.write(() -> HtmlReport.of(
                new Subject(chosen.program().core(), false, chosen.isRelaxed())
                        .withWarnings(model.warnings)
                        .withLabels(Labels.of(chosen.program().scenarios())),
                simulation));
        return Answer.of(simulation, simulation.status());
    }

    private void printBacktest(Simulation simulation, Strategy followed) {
        List<List<String>> facts = new ArrayList<>();
        if (simulation.status() != Status.CONVERGED || followed.isRelaxed()) {
            facts.add(List.of("status", ResultSummary.status(simulation.status(), followed.isRelaxed())));
        }
        facts.add(List.of(
                "backtest",
                Text.count(simulation.paths(), "recorded path") + ", " + simulation.infeasiblePaths() + " infeasible"));
        facts.add(List.of(
                "mean",
                Text.number(simulation.mean()) + " (" + simulation.sense().label() + ")"));
        List<List<String>> costs = new ArrayList<>(List.of(List.of("path", "total")));
        simulation
                .backtest()
                .forEach(path -> costs.add(
                        List.of(path.name(), Double.isNaN(path.cost()) ? "infeasible" : Text.number(path.cost()))));
        Text.sections(List.of(Text.table("", facts), Text.table("", costs))).forEach(console::print);
    }

    private void print(Simulation simulation, Strategy followed) {
        simulation.message().ifPresent(console::tell);
        followed.risk()
                .ifPresent(risk -> console.tell("The strategy is averse to risk. Its mean here is not its objective."));
        Map<String, Double> spread = new LinkedHashMap<>();
        List.of("5%", "25%", "50%", "75%", "95%")
                .forEach(level -> spread.put(level, simulation.quantiles().get(spread.size())));
        if (json) {
            console.out().println(Json.object(out -> {
                out.put("status", simulation.status().label());
                out.put("sense", simulation.sense().label());
                out.put("objective", simulation.mean());
                out.put("interval", simulation.interval());
                out.put("confidence", simulation.confidence());
                out.put("quantiles", spread);
                out.put("decision", followed.decide(1, Map.of()).values());
                out.put("relaxed", followed.isRelaxed());
                out.put("paths", simulation.paths());
                out.put("infeasiblePaths", simulation.infeasiblePaths());
                if (history != null) {
                    out.putObjects("backtest", simulation.backtest(), path -> members -> {
                        members.put("path", path.name());
                        members.put("cost", path.cost());
                    });
                }
                out.put("seconds", simulation.seconds());
                out.put("message", simulation.message().orElse(null));
            }));
            return;
        }
        if (history != null) {
            printBacktest(simulation, followed);
            return;
        }
        List<List<String>> facts = new ArrayList<>(
                List.of(List.of("status", ResultSummary.status(simulation.status(), followed.isRelaxed()))));
        if (!Double.isNaN(simulation.mean())) {
            facts.add(List.of(
                    "objective",
                    Text.number(simulation.mean()) + " (" + simulation.sense().label()
                            + (simulation.paths() > 1 ? "; an estimate)" : ")")));
        }
        if (Double.isFinite(simulation.interval().low())) {
            facts.add(List.of(
                    "interval",
                    Text.interval(simulation.interval()) + " with " + Text.percent(confidence) + " confidence"));
        }
        facts.add(List.of(
                "work",
                Text.count(simulation.paths(), "path") + ", " + simulation.infeasiblePaths() + " infeasible, "
                        + Text.number(simulation.seconds(), 3) + " s"));
        Text.sections(List.of(
                        Text.table("", facts),
                        ResultSummary.values(
                                "spread over the paths",
                                Double.isNaN(simulation.mean()) || simulation.paths() < 2 ? Map.of() : spread)))
                .forEach(console::print);
    }
}
