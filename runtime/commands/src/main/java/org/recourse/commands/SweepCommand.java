package org.recourse.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.Table;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.internal.results.ScenarioLabels;
import org.recourse.internal.results.SweepTable;
import org.recourse.model.io.CsvFiles;
import org.recourse.report.HtmlReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code recourse sweep}. */
@Command(
        description = "Solves once for each value of one or two parameters, or of an option of the risk.",
        footer = {
            "",
            "Give a range or a list: --param 'limit=4..20 by 4', --param limit=4,8,15 or --risk"
                    + " 'cvar:weight=0..1 by 0.25'.",
            "Each solve starts from the last, and has the limits to itself.",
            "",
            "Example: recourse sweep examples/newsvendor.sp --scenarios examples/demand.csv --param cost=1..4"
        })
final class SweepCommand extends SolvingCommand {
    private static final String EXAMPLE = "'limit=4..20 by 4'";
    private static final String OF_RISK = "risk.";
    private static final int MOST_RUNS = 1000;

    @Option(names = "--output", paramLabel = "FILE.csv", description = "Save the table, with every variable.")
    @Nullable
    Path table;

    /** The values of what is swept, by its name. */
    private final Map<String, List<Double>> axes = new LinkedHashMap<>();

    /** What is not swept. */
    private final List<String> parameters = new ArrayList<>();

    private final List<String> riskOptions = new ArrayList<>();
    private String measure = "";
    private @Nullable Program program;
    private List<String> readWith = List.of();

    SweepCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        findAxes();
        List<Map<String, Double>> points = points();
        // A slip in any value should show before the first solve.
        points.forEach(this::settingsAt);
        SaveOptions.requireWritable(table);
        report.check();
        Settings first = solver.withStart(settingsAt(points.get(0)), programAt(points.get(0)), console);
        List<Result> results = showingProgress(
                first,
                shown -> recourse.sweep(points, this::programAt, point -> {
                    String risk = riskAt(point);
                    return risk.isEmpty() ? shown : shown.with(Risk.ROLE, risk);
                }));
        SweepTable sweep = new SweepTable(points.subList(0, results.size()), results);
        sweep.runs()
                .forEach(run -> run.result()
                        .message()
                        .ifPresent(message ->
                                console.tell("error: " + run.label(name -> name, Text::number) + ": " + message)));
        if (output.json) {
            console.out()
                    .println(Json.object(json -> json.putObjects("runs", sweep.runs(), run -> item -> {
                        item.put("params", run.params());
                        ResultJson.put(item, run.result(), false, output.workers);
                        item.put("outcomes", ResultSummary.risk(run.outcomes()));
                    })));
        } else {
            print(sweep);
        }
        console.flush();
        if (table != null) {
            Table all = sweep.table(sweep.variables());
            CsvFiles.write(table, all.header(), all.rows());
        }
        model.parameters = parameters;
        report.write(() -> HtmlReport.of(model.subject(results.get(0).program().core(), first), sweep));
        return new Answer(results, exitCode(results));
    }

    private void findAxes() {
        for (String word : model.parameters) {
            add(Assignment.of("--param", word, EXAMPLE), "", parameters);
        }
        String[] risk = Objects.requireNonNullElse(solver.risk, "").split(":", 2);
        measure = risk[0];
        for (String word : risk.length > 1 ? risk[1].split(",(?=\\s*[\\w-]+\\s*=)", -1) : new String[0]) {
            add(Assignment.of("--risk", word, "'cvar:weight=0..1 by 0.25'"), OF_RISK, riskOptions);
        }
        if (axes.isEmpty() || axes.size() > 2) {
            throw new InputException("A sweep takes one or two ranges or lists, and there are " + axes.size()
                    + ". Write one like --param " + EXAMPLE + " or --param limit=4,8,15.");
        }
    }

    private void add(Assignment given, String prefix, List<String> fixed) {
        if (!given.isSeries()) {
            fixed.add(given.name() + "=" + given.value());
        } else if (axes.put(prefix + given.name(), given.numbers()) != null) {
            throw new InputException(given.flag() + " sets " + given.name() + " twice. Keep one.");
        }
    }

    /** Returns every combination, with the last axis running fastest. */
    private List<Map<String, Double>> points() {
        long count = axes.values().stream().mapToLong(List::size).reduce(1, Math::multiplyExact);
        if (count > MOST_RUNS) {
            throw new InputException("The sweep has " + count + " runs, and the limit is 1,000. Take longer steps.");
        }
        List<Map<String, Double>> points = List.of(Map.of());
        for (Map.Entry<String, List<Double>> axis : axes.entrySet()) {
            points = points.stream()
                    .<Map<String, Double>>flatMap(start -> axis.getValue().stream()
                            .map(value -> {
                                Map<String, Double> point = new LinkedHashMap<>(start);
                                point.put(axis.getKey(), value);
                                return point;
                            }))
                    .toList();
        }
        return points;
    }

    private Settings settingsAt(Map<String, Double> point) {
        solver.risk = measure.isEmpty() ? null : riskAt(point);
        return settings();
    }

    private String riskAt(Map<String, Double> point) {
        List<String> options = with(point, true, riskOptions);
        return options.isEmpty() ? measure : measure + ":" + String.join(",", options);
    }

    /** Reads the model again, unless only the risk has changed. */
    private Program programAt(Map<String, Double> point) {
        model.parameters = with(point, false, parameters);
        if (program == null || !model.parameters.equals(readWith)) {
            program = model.load(recourse, console, Problem::staged);
            readWith = model.parameters;
        }
        return program;
    }

    private static List<String> with(Map<String, Double> point, boolean ofRisk, List<String> fixed) {
        List<String> all = new ArrayList<>(fixed);
        point.forEach((name, value) -> {
            if (name.startsWith(OF_RISK) == ofRisk) {
                all.add(name.substring(ofRisk ? OF_RISK.length() : 0) + "=" + ScenarioLabels.plain(value));
            }
        });
        return all;
    }

    private void print(SweepTable sweep) {
        List<String> shown = sweep.changing(any -> true, SweepTable.MOST_SHOWN);
        Table few = sweep.table(shown);
        Stream<List<String>> cells = few.rows().stream()
                .map(row -> row.stream()
                        .map(cell -> cell instanceof Double number ? Text.number(number, 6) : cell.toString())
                        .toList());
        Text.table("", Stream.concat(Stream.of(few.header()), cells).toList()).forEach(console::print);
        int others = sweep.variables().size() - shown.size();
        if (others > 0) {
            console.print("Not shown: " + Text.count(others, "variable") + " with "
                    + (shown.size() < sweep.changing().size() ? "less" : "no")
                    + " change. --output FILE.csv saves them all.");
        }
        if (sweep.isReduced()) {
            console.print(SweepTable.REDUCED);
        }
        if (sweep.isSimulated()) {
            console.print("The mean and the tail come from simulated paths.");
        }
        if (model.isSampled()) {
            console.print("The figures are those of the sample.");
        }
    }

    /** That some value is infeasible is an answer, as long as another has an optimum. */
    private static int exitCode(List<Result> results) {
        Set<Integer> codes =
                results.stream().map(result -> ExitCode.of(result.status())).collect(Collectors.toSet());
        return Stream.of(ExitCode.FAILURE, ExitCode.LIMIT, ExitCode.SUCCESS)
                .filter(codes::contains)
                .findFirst()
                .orElse(ExitCode.of(Status.INFEASIBLE));
    }
}
