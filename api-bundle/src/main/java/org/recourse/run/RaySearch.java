package org.recourse.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recourse.api.Ray;
import org.recourse.api.Settings;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.Response;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.StageResult;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.outline.Outline;

/**
 * Finds the variables that make a program unbounded, from the best of its {@linkplain Variants#directions directions}.
 */
record RaySearch(Diagnosis diagnosis) {
    /** A strategy is followed through about so many stages in all. */
    private static final int VISITS = 100_000;

    Optional<Ray> find() {
        return diagnosis.search(() -> {
            Program program = diagnosis.tasks.reformulate(diagnosis.program().minimizing());
            Units units = new Units(program, new Numbers(program, () -> false), () -> false);
            Program directions = Variants.directions(units.scaled(program));
            boolean isGraph = program.scenarios().policyGraph().isPresent();
            Settings settings = diagnosis.settings();
            Account best = diagnosis.tasks.solve(directions, isGraph ? settings.withStrategy() : settings);
            if (!(best.outcome().objective() < 0)) {
                return Optional.empty();
            }
            double[] decision = best.outcome().decision();
            Optional<Ray> first = ray(1, Optional.empty(), named(decision, 0, program));
            if (first.isPresent()
                    && (isGraph
                            || program.stageCount() != 2
                            || !program.core().statistics().isEmpty())) {
                return first;
            }
            return isGraph ? best.strategy().flatMap(this::alongPaths) : inScenarios(directions, decision, first);
        });
    }

    private Optional<Ray> inScenarios(Program directions, double[] decision, Optional<Ray> first) {
        IntFunction<Response> responses = diagnosis.tasks.responses(directions, decision, diagnosis.settings());
        Scenarios scenarios = directions.scenarios();
        for (int scenario = 0; scenario < scenarios.count() && !diagnosis.clock.isStopped(); scenario++) {
            Response response = responses.apply(scenario);
            if (scenarios.probability(scenario) > 0 && response.cost() < 0) {
                Map<String, Double> all = named(decision, 0, directions);
                all.putAll(named(response.values(), decision.length, directions));
                int stage = IntStream.range(0, response.values().length)
                        .filter(k -> Math.abs(response.values()[k]) > Tolerance.ACCURACY)
                        .map(k -> directions.core().stageOfColumn(decision.length + k) + 1)
                        .findFirst()
                        .orElse(1);
                return first.isPresent() || Outline.writtenStages(diagnosis.verdict.program()) == 1
                        ? ray(1, Optional.empty(), all)
                        : ray(stage, Optional.of(diagnosis.labels.of(scenarios.name(scenario))), all);
            }
        }
        return first;
    }

    /** Takes the first path that gains, from the first stage that moves to the one in which the gain is made. */
    private Optional<Ray> alongPaths(StrategyUse strategy) {
        List<Ray> found = new ArrayList<>();
        int paths = Math.max(1, VISITS / strategy.program().stageCount());
        Consumer<SimulatedPath> look = path -> {
            Map<String, Double> moves = new LinkedHashMap<>();
            int start = 0;
            double cost = 0;
            for (StageResult stage : found.isEmpty() && path.cost() < 0 ? path.stages() : List.<StageResult>of()) {
                moves.putAll(stage.values());
                start = start == 0 && ray(1, Optional.empty(), stage.values()).isPresent() ? stage.stage() : start;
                cost += stage.cost();
                if (cost < 0) {
                    ray(start, Optional.empty(), moves).ifPresent(found::add);
                    return;
                }
            }
        };
        for (int count = 1; found.isEmpty() && count <= paths && !diagnosis.clock.isStopped(); count *= 10) {
            strategy.follower().simulate(count, look, strategy.context(diagnosis.settings()));
        }
        return found.stream().findFirst();
    }

    private static Map<String, Double> named(double[] values, int firstColumn, Program program) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, values.length)
                .forEach(k -> named.put(program.core().linear().columnName(firstColumn + k), values[k]));
        return named;
    }

    private static Optional<Ray> ray(int stage, Optional<String> scenario, Map<String, Double> direction) {
        Map<String, Integer> moves = new LinkedHashMap<>();
        direction.forEach((name, step) -> {
            if (Math.abs(step) > Tolerance.ACCURACY && !AuxiliaryNames.isUnwritten(name)) {
                moves.put(name, step > 0 ? 1 : -1);
            }
        });
        return moves.isEmpty()
                ? Optional.empty()
                : Optional.of(new Ray(stage, scenario, Collections.unmodifiableMap(moves)));
    }
}
