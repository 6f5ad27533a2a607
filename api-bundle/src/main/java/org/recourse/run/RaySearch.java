package org.recourse.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Ray;
import org.recourse.api.Settings;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.solver.Response;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.StageResult;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.scenarios.CoreEditor;

/**
 * Finds the variables that make a program unbounded, from the best of its {@linkplain Variants#directions directions}.
 */
final class RaySearch {
    /** A strategy is followed through about so many stages in all. */
    private static final int VISITS = 100_000;

    private final Diagnosis diagnosis;
    private final Program directions;
    private final Map<String, Integer> columns = new HashMap<>();

    private RaySearch(Diagnosis diagnosis, Program directions) {
        this.diagnosis = diagnosis;
        this.directions = directions;
        LinearProgram linear = directions.core().linear();
        IntStream.range(0, linear.columnCount()).forEach(column -> columns.put(linear.columnName(column), column));
    }

    /** It first holds the first stage still, which could otherwise move along for no reason. */
    static Optional<Ray> find(Diagnosis diagnosis) {
        return diagnosis.search(() -> {
            Program program = diagnosis.tasks.reformulate(diagnosis.program().minimizing());
            Units units = Units.of(program);
            Program all = Variants.directions(units.scaled(program));
            // Where no statistic moves, each scenario can be looked at by itself.
            Program untied = holding(
                    all,
                    all.core().statistics().stream()
                            .flatMapToInt(mean -> IntStream.of(mean.column(), mean.argument())));
            Program later = holding(
                    untied, IntStream.range(0, all.core().stages().get(0).endColumn()));
            return Stream.of(later, untied, all)
                    .limit(all.core().statistics().isEmpty() ? 2 : 3)
                    .flatMap(some -> new RaySearch(diagnosis, some).best().stream())
                    .findFirst();
        });
    }

    /** Returns the directions, without statistics, in which some columns stand still. */
    private static Program holding(Program directions, IntStream columns) {
        CoreEditor editor = new CoreEditor(directions.core());
        editor.statistics.clear();
        columns.forEach(column -> editor.builder.columnLimits(column, 0, 0));
        return editor.build(directions.scenarios());
    }

    private Optional<Ray> best() {
        boolean isGraph = directions.scenarios().policyGraph().isPresent();
        boolean isTied = !directions.core().statistics().isEmpty();
        Settings settings = diagnosis.verdict.withRisk(diagnosis.settings());
        // The statistics are in the solvers' form already.
        Run run = diagnosis.tasks.start(settings, Sense.MINIMIZE);
        Account best = isTied
                ? run.account(directions, run.pipeline.solve(directions, directions))
                : diagnosis.tasks.solve(directions, isGraph ? settings.withStrategy() : settings);
        if (!(best.outcome().objective() < 0)) {
            return Optional.empty();
        } else if (isGraph) {
            return best.route().strategy().flatMap(this::alongPaths);
        }
        double[] decision = best.outcome().decision();
        if (isTied) {
            return ray(Arrays.copyOf(decision, directions.core().linear().columnCount()), Optional.empty());
        }
        IntFunction<Response> responses = diagnosis.tasks.responses(directions, decision, diagnosis.settings());
        Scenarios scenarios = directions.scenarios();
        for (int scenario = 0; scenario < scenarios.count() && !diagnosis.clock.isStopped(); scenario++) {
            Response response = responses.apply(scenario);
            if (scenarios.probability(scenario) > 0 && response.cost() < 0) {
                double[] steps = DoubleStream.concat(Arrays.stream(decision), Arrays.stream(response.values()))
                        .toArray();
                return ray(steps, Optional.of(scenarios.name(scenario)));
            }
        }
        return Optional.empty();
    }

    /** Takes the first path that gains, up to the stage in which the gain is made. */
    private Optional<Ray> alongPaths(StrategyUse strategy) {
        List<Ray> found = new ArrayList<>();
        Consumer<SimulatedPath> look = path -> {
            double[] steps = new double[columns.size()];
            double cost = 0;
            for (StageResult stage : found.isEmpty() && path.cost() < 0 ? path.stages() : List.<StageResult>of()) {
                stage.values()
                        .forEach((name, step) ->
                                Optional.ofNullable(columns.get(name)).ifPresent(k -> steps[k] = step));
                cost += stage.cost();
                if (cost < 0) {
                    ray(steps, Optional.empty()).ifPresent(found::add);
                    return;
                }
            }
        };
        int paths = Math.max(1, VISITS / directions.stageCount());
        for (int count = 1; found.isEmpty() && count <= paths && !diagnosis.clock.isStopped(); count *= 10) {
            strategy.follower().simulate(count, look, strategy.context(diagnosis.settings()));
        }
        return found.stream().findFirst();
    }

    private Optional<Ray> ray(double[] steps, Optional<String> scenario) {
        Core core = directions.core();
        int[] written = involved(steps).stream()
                .filter(column -> !AuxiliaryNames.isUnwritten(core.linear().columnName(column)))
                .toArray();
        Map<String, Integer> moves = new LinkedHashMap<>();
        Arrays.stream(written)
                .forEach(column -> moves.put(core.linear().columnName(column), steps[column] > 0 ? 1 : -1));
        return Arrays.stream(written)
                .map(core::stageOfColumn)
                .mapToObj(stage -> new Ray(
                        stage + 1,
                        scenario.filter(any -> stage > 0).map(diagnosis.labels::of),
                        Collections.unmodifiableMap(moves)))
                .findFirst();
    }

    /** Returns the columns that move and have a cost, and those that constraints tie to them. */
    private BitSet involved(double[] steps) {
        Core core = directions.core();
        SparseMatrix byColumn = core.pattern();
        SparseMatrix byRow = byColumn.transposed();
        Set<RandomEntry> random = Set.copyOf(core.entries());
        Deque<Integer> waiting = new ArrayDeque<>();
        IntStream.range(0, steps.length)
                .filter(column -> core.linear().cost(column) != 0 || random.contains(RandomEntry.cost(column)))
                .forEach(waiting::add);
        BitSet found = new BitSet();
        BitSet rows = new BitSet();
        while (!waiting.isEmpty()) {
            int column = waiting.remove();
            if (Math.abs(steps[column]) > Tolerance.ACCURACY && !found.get(column)) {
                found.set(column);
                for (int entry = byColumn.start(column); entry < byColumn.end(column); entry++) {
                    int row = byColumn.row(entry);
                    IntStream.range(byRow.start(row), rows.get(row) ? 0 : byRow.end(row))
                            .map(byRow::row)
                            .forEach(waiting::add);
                    rows.set(row);
                }
            }
        }
        return found;
    }
}
