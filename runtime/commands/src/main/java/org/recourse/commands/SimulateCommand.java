package org.recourse.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Strategy;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.model.io.CsvFiles;
import org.recourse.model.io.TextFiles;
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
            "Give the model and its data as for the solve that saved the strategy.",
            "",
            "Example: recourse simulate examples/hydro.sp --distribution examples/hydro.dist --strategy hydro.strategy"
        })
final class SimulateCommand extends Subcommand {
    private static final int USUAL_PATHS = 1000;

    @Mixin
    final ModelOptions model = new ModelOptions();

    @Option(
            names = "--strategy",
            paramLabel = "FILE",
            required = true,
            description = "What solve --save-strategy wrote.")
    Argument strategy = Argument.NONE;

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

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    int threads = Settings.defaults().threads();

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop with the paths so far after this time.")
    @Nullable
    Double seconds;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    @Mixin
    final ProgressOption progress = new ProgressOption();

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
        Settings limited = seconds == null
                ? Settings.defaults()
                : Settings.defaults().withTimeLimit(SolverOptions.duration("--time-limit", seconds));
        Settings settings = limited.withSeed(model.seed)
                .withConfidence(confidence)
                .withThreads(threads)
                .onWarning(console::warn);
        SaveOptions.requireWritable(table);
        report.check();
        Strategy chosen = read();
        if (model.stageSamples != null
                && !model.stageSamples.equals(
                        chosen.stageSampling().map(Sampling::size).orElse(0))) {
            console.warn("The strategy was made with other --stage-samples, which count for nothing here.");
        }
        Function<Consumer<SimulatedPath>, Simulation> run = listener -> history == null
                ? chosen.simulate(paths == null ? USUAL_PATHS : paths, settings, listener)
                : chosen.replay(CsvFiles.readPaths(history, chosen.uncertain(), console::warn), settings, listener);
        Simulation simulation = table == null
                ? run.apply(path -> {})
                : PathTable.write(table, chosen.program().core(), run);
        print(simulation, chosen);
        report.write(() -> HtmlReport.of(
                new Subject(chosen.program().core(), false, chosen.isRelaxed()).withWarnings(model.warnings),
                simulation));
        return Answer.of(simulation, simulation.status());
    }

    /** The strategy knows its own sample of the stages, so that the seed is free for the paths. */
    private Strategy read() {
        if (strategy.value() instanceof Result result) {
            return result.strategy()
                    .orElseThrow(() -> new InputException(
                            "This result has no strategy. Solve with --solver sddp or nested, or --save-strategy."));
        } else if (!(strategy.value() instanceof Path)) {
            throw strategy.isNot("a strategy's file, or a result that has one");
        }
        Path file = (Path) strategy.value();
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
                out.put("seconds", simulation.seconds());
                out.put("message", simulation.message().orElse(null));
            }));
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
