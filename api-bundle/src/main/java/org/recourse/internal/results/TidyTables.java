package org.recourse.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.recourse.api.Result;
import org.recourse.api.Table;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.risk.Risk;

/** A result as tables, one for each family, with a column for each index and a row for each member and scenario. */
public final class TidyTables {
    private static final List<String> SCENARIO = List.of("scenario", "probability");

    private final Figures figures;
    private final Solution solution;
    private final Program program;
    private final List<Solution.Path> paths;
    private final boolean hasScenarios;
    private final boolean hasDuals;

    private TidyTables(Figures figures) {
        this.figures = figures;
        solution = figures.solution;
        program = solution.program;
        paths = figures.paths;
        hasScenarios = figures.hasScenarios();
        hasDuals = Sensitivities.exist(program);
    }

    /** Takes a result that has a decision. The later stages are left out if they have more than so many figures. */
    public static List<Table> of(Result result, long mostFigures, Consumer<String> warnings) {
        return new TidyTables(Figures.of(result, mostFigures, warnings)).tables();
    }

    private List<Table> tables() {
        List<Table> tables = new ArrayList<>(List.of(summary(), stages()));
        if (hasScenarios) {
            tables.add(costs());
        }
        Family.of(program, hasScenarios).forEach(family -> tables.add(table(family)));
        return tables;
    }

    private Table summary() {
        Result result = solution.result;
        List<List<Object>> rows = new ArrayList<>(List.of(
                List.of("status", result.status().label()),
                List.of("sense", result.sense().label()),
                List.of("objective", result.objective()),
                List.of("bound", result.bound()),
                List.of("gap", result.gap())));
        result.interval()
                .ifPresent(interval -> rows.addAll(List.of(
                        List.of("intervalLow", interval.low()),
                        List.of("intervalHigh", interval.high()),
                        List.of("confidence", result.confidence()))));
        if (result.isRelaxed()) {
            rows.add(List.of("relaxed", "true"));
        }
        if (hasDuals && program.core().hasIntegersFrom(0)) {
            rows.add(List.of("duals", "with the integers fixed"));
        }
        if (result.configuration().containsKey(Risk.ROLE.name())) {
            rows.add(List.of("risk", result.configuration().getOrDefault(Risk.ROLE.name(), "")));
        }
        return new Table("summary", "the result", List.of("name", "value"), rows);
    }

    private Table stages() {
        List<Double> costs =
                (hasScenarios ? Breakdowns.of(solution, paths::get) : Breakdowns.ofFirstStage(solution)).stageCosts();
        return new Table(
                "stages",
                "each stage's expected cost",
                List.of("stage", "cost"),
                costs.size(),
                stage -> List.of(stage + 1.0, costs.get(stage)));
    }

    private Table costs() {
        int stages = program.stageCount();
        return new Table(
                "stages_by_scenario",
                "each stage's cost",
                Stream.concat(SCENARIO.stream(), Stream.of("stage", "cost")).toList(),
                paths.size() * stages,
                row -> {
                    List<Object> cells = scenario(row / stages);
                    cells.add(row % stages + 1.0);
                    cells.add(paths.get(row / stages).figures().stageCosts()[row % stages]);
                    return cells;
                });
    }

    private Table table(Family family) {
        List<String> titles = switch (family.kind) {
            case VARIABLES -> hasDuals ? List.of("value", "reducedCost") : List.of("value");
            case FORMULAS -> List.of("value");
            case CONSTRAINTS -> hasDuals ? List.of("slack", "dual") : List.of("slack");
        };
        List<String> header = new ArrayList<>(family.isByScenario ? SCENARIO : List.of());
        UniqueNames headings =
                new UniqueNames(Stream.concat(header.stream(), titles.stream()).toList());
        family.headings().forEach(heading -> header.add(headings.claim(heading)));
        header.addAll(titles);
        String kind = family.kind.name().toLowerCase(Locale.ROOT);
        int size = family.places.size();
        return new Table(
                family.name.isEmpty() ? kind + (family.isByScenario ? "_by_scenario" : "") : family.name,
                "the " + kind + " " + (family.name.isEmpty() ? "without indices" : family.name),
                header,
                size * (family.isByScenario ? paths.size() : 1),
                row -> {
                    List<Object> cells = family.isByScenario ? scenario(row / size) : new ArrayList<>();
                    cells.addAll(family.indices(row % size));
                    cells.addAll(figures(family.kind, row / size, family.places.get(row % size))
                            .subList(0, titles.size()));
                    return cells;
                });
    }

    private List<Double> figures(Family.Kind kind, int scenario, int place) {
        List<Figures.Kind> kinds = switch (kind) {
            case VARIABLES -> List.of(Figures.Kind.VALUE, Figures.Kind.REDUCED_COST);
            case FORMULAS -> List.of(Figures.Kind.FORMULA);
            case CONSTRAINTS -> List.of(Figures.Kind.SLACK, Figures.Kind.DUAL);
        };
        return kinds.stream().map(each -> figures.in(scenario, each)[place]).toList();
    }

    private List<Object> scenario(int scenario) {
        Scenarios scenarios = program.scenarios();
        return new ArrayList<>(List.of(Family.cell(scenarios.name(scenario)), scenarios.probability(scenario)));
    }
}
