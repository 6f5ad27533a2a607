package org.recourse.solver.nested;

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
import org.recourse.api.program.Sense;
import org.recourse.api.program.Stage;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.solver.cuts.Means;
import org.recourse.support.StageNames;

/** The figures of a simulation, as its paths come in. */
final class Tally {
    private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};
    private static final int MOST_FANS = 8;

    /** The fans are drawn from so many paths at most. */
    private static final int FAN_PATHS = 2000;

    private final Layout layout;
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
            Optional<String> message,
            double seconds)
            implements Simulation {}

    Tally(PlanFollower follower, double confidence) {
        this.confidence = confidence;
        layout = follower.layout;
        sense = follower.setup.costUnit() > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE;
        Map<String, Long> stagesByName = new LinkedHashMap<>();
        for (int stage = 0; stage < layout.stageCount(); stage++) {
            for (States.State state : layout.states.get(stage)) {
                stagesByName.merge(general(state.column()), 1L, Long::sum);
            }
        }
        Set<String> shown = stagesByName.entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> -entry.getValue()))
                .limit(MOST_FANS)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        for (int stage = 0; stage < layout.stageCount(); stage++) {
            series.add(
                    new Series(sense == Sense.MINIMIZE ? "stage cost" : "stage profit", stage, -1, new ArrayList<>()));
            Stage own = layout.core.stages().get(stage);
            for (int column = own.firstColumn(); column < own.endColumn(); column++) {
                if (shown.contains(general(column))) {
                    series.add(new Series(general(column), stage, column, new ArrayList<>()));
                }
            }
        }
    }

    SimulatedPath add(String name, double weight, List<Played> stages) {
        if (stages.size() < layout.stageCount()) {
            infeasible++;
            message = message.or(() -> Optional.of("On path " + name + ", stage " + (stages.size() + 1)
                    + " has no decision that is feasible and leaves the later stages so."
                    + " Let the model pay a penalty for what it cannot meet, or solve with more"
                    + " outcomes or iterations."));
            return new SimulatedPath(name, Double.NaN, List.copyOf(stages));
        }
        double cost = stages.stream().mapToDouble(Played::cost).sum();
        costs.add(new Point(cost, weight));
        for (Series one : costs.size() <= FAN_PATHS ? series : List.<Series>of()) {
            Played played = stages.get(one.stage);
            one.points.add(new Point(one.column < 0 ? played.cost() : played.value(one.column), weight));
        }
        return new SimulatedPath(name, cost, List.copyOf(stages));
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
                message,
                (System.nanoTime() - started) / 1e9);
    }

    private String general(int column) {
        return StageNames.general(layout.core.linear().columnName(column), layout.core.stageOfColumn(column) + 1);
    }

    private static List<Double> quantiles(List<Point> points) {
        List<Point> sorted =
                points.stream().sorted(Comparator.comparingDouble(Point::value)).toList();
        double[] weights = sorted.stream().mapToDouble(Point::weight).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(LEVELS)
                .mapToObj(level -> sorted.get(Visit.branchAt(weights, level * total)).value + 0.0)
                .toList();
    }
}
