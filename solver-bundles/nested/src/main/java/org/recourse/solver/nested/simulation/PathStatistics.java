package org.recourse.solver.nested.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.recourse.api.Status;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Stage;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.outline.StageNames;
import org.recourse.solver.cuts.Means;
import org.recourse.solver.nested.stage.Stages;

/** The figures of a simulation, as its paths come in. */
final class PathStatistics {
    private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};
    private static final int MOST_FANS = 8;

    /** The fans are drawn from so many paths at most. */
    private static final int FAN_PATHS = 2000;

    private final Stages stages;
    private final Optional<Scenarios> given;
    private final int length;
    private final List<SimulatedPath> backtest = new ArrayList<>();
    private final Sense sense;
    private final double confidence;
    private final long started = System.nanoTime();
    private final List<Point> costs = new ArrayList<>();
    private final List<Series> series = new ArrayList<>();
    private int infeasible;
    private Optional<String> message = Optional.empty();

    private record Point(double value, double weight) {}

    /** One figure of one stage, on every path. The column is -1 for the stage's cost. */
    private record Series(String name, int stage, int column, List<Point> points) {}

    private record Figures(
            Status status,
            Sense sense,
            int paths,
            int infeasiblePaths,
            double mean,
            Interval interval,
            double confidence,
            List<Double> quantiles,
            Map<String, Map<Integer, List<Double>>> fans,
            List<SimulatedPath> backtest,
            Optional<String> message,
            double seconds)
            implements Simulation {}

    /** Takes the paths if they are given. Those go through a cycle once, and drawn ones until the rest has faded. */
    PathStatistics(StrategyFollower follower, Optional<Scenarios> given, double confidence) {
        this.given = given;
        length = given.isPresent() ? follower.stages.count() : follower.stages.pathLength(Stages.FADED);
        this.confidence = confidence;
        stages = follower.stages;
        sense = follower.setup.costUnit() > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE;
        Map<String, Long> stagesByName = new LinkedHashMap<>();
        for (int stage = 0; stage < stages.count(); stage++) {
            for (int column : stages.form.stateColumns(stage)) {
                stagesByName.merge(general(column), 1L, Long::sum);
            }
        }
        Set<String> shown = stagesByName.entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> -entry.getValue()))
                .limit(MOST_FANS)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        for (int stage = 0; stage < stages.count(); stage++) {
            series.add(
                    new Series(sense == Sense.MINIMIZE ? "stage cost" : "stage profit", stage, -1, new ArrayList<>()));
            Stage own = stages.core.stages().get(stage);
            for (int column = own.firstColumn(); column < own.endColumn(); column++) {
                if (shown.contains(general(column))) {
                    series.add(new Series(general(column), stage, column, new ArrayList<>()));
                }
            }
        }
    }

    SimulatedPath add(int path, List<StageDecision> decisions) {
        String name = given.map(paths -> paths.name(path)).orElse("P" + (path + 1));
        double cost = cost(name, given.map(paths -> paths.probability(path)).orElse(1.0), decisions);
        given.ifPresent(any -> backtest.add(new SimulatedPath(name, cost, List.of())));
        return new SimulatedPath(name, cost, List.copyOf(decisions));
    }

    private double cost(String name, double weight, List<StageDecision> decisions) {
        if (decisions.size() < length) {
            infeasible++;
            message = message.or(() -> Optional.of("On path " + name + ", stage " + (decisions.size() + 1)
                    + " has no decision that is feasible and leaves the later stages so."
                    + " Let the model pay a penalty for what it cannot meet, or solve with more"
                    + " outcomes or iterations."));
            return Double.NaN;
        }
        StageDecision last = decisions.get(length - 1);
        double cost = given.isPresent() ? 0 : last.futureCost() / last.discount();
        for (int stage = decisions.size() - 1; stage >= 0; stage--) {
            cost = decisions.get(stage).cost() + decisions.get(stage).discount() * cost;
        }
        costs.add(new Point(cost, weight));
        for (Series one : costs.size() <= FAN_PATHS ? series : List.<Series>of()) {
            StageDecision decision = decisions.get(one.stage);
            one.points.add(new Point(one.column < 0 ? decision.cost() : decision.value(one.column), weight));
        }
        return cost;
    }

    Simulation finish(Status status) {
        boolean isKnown = infeasible == 0 && !costs.isEmpty();
        double mean =
                costs.stream().mapToDouble(point -> point.value * point.weight).sum()
                        / costs.stream().mapToDouble(Point::weight).sum();
        boolean areAlike = costs.stream().allMatch(point -> point.weight == costs.get(0).weight);
        Map<String, Map<Integer, List<Double>>> fans = new LinkedHashMap<>();
        for (Series one : costs.isEmpty() ? List.<Series>of() : series) {
            fans.computeIfAbsent(one.name, name -> new LinkedHashMap<>()).put(one.stage + 1, quantiles(one.points));
        }
        return new Figures(
                infeasible > 0 ? Status.INFEASIBLE : status,
                sense,
                costs.size() + infeasible,
                infeasible,
                isKnown ? mean : Double.NaN,
                isKnown && areAlike ? Means.of(costs, Point::value).interval(1 - confidence) : Interval.UNKNOWN,
                confidence,
                isKnown ? quantiles(costs) : Collections.nCopies(LEVELS.length, Double.NaN),
                Collections.unmodifiableMap(fans),
                List.copyOf(backtest),
                message,
                (System.nanoTime() - started) / 1e9);
    }

    private String general(int column) {
        return StageNames.general(stages.core.linear().columnName(column), stages.core.stageOfColumn(column) + 1);
    }

    private static List<Double> quantiles(List<Point> points) {
        List<Point> sorted =
                points.stream().sorted(Comparator.comparingDouble(Point::value)).toList();
        double[] weights = sorted.stream().mapToDouble(Point::weight).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(LEVELS)
                .mapToObj(level -> sorted.get(Dense.passing(weights, level * total)).value + 0.0)
                .toList();
    }
}
