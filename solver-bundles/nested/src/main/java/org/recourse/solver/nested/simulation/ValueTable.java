package org.recourse.solver.nested.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.StateValue;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.outline.StageNames;
import org.recourse.solver.nested.stage.Stages;
import org.recourse.solver.nested.training.Configuration;
import org.recourse.solver.nested.training.Refinement;

/**
 * A strategy's cost-to-go and its slope, on a grid of one state at a time. Its cuts are tight only where paths have
 * gone, so further ones are made along the grid first.
 */
final class ValueTable {
    private static final int MEDIAN_PATHS = 101;
    private static final int MOST_ROWS = 1_000_000;

    /** A slope is taken over this share of the grid on either side, so that at a kink it is the mean of both. */
    private static final double STEP = 1e-4;

    /** A stage's slope is as good as the next stage's cuts near it. A lone state gets so many between its ends. */
    private static final int FINE = 64;

    private static final int MOST_NAMED = 8;

    private final StrategyFollower follower;
    private final Stages stages;
    private final LinearProgram linear;

    /** For each stage, the columns that its leaving states are made of. */
    private final List<Set<Integer>> columns = new ArrayList<>();

    private final Map<Integer, Double> medians = new HashMap<>();

    /** One state after one stage, with the amounts in the user's units. */
    private record Line(String name, int stage, int column, List<Double> amounts) {}

    ValueTable(StrategyFollower follower) {
        this.follower = follower;
        stages = follower.stages;
        linear = stages.core.linear();
        for (int stage = 0; stage < stages.count() - (stages.graph.cycle().isPresent() ? 0 : 1); stage++) {
            Set<Integer> asked = new TreeSet<>();
            stages.form.state(stage, column -> {
                asked.add(column);
                return 0;
            });
            columns.add(asked);
        }
    }

    List<StateValue> over(Map<String, List<Double>> grids, SolveContext context) {
        List<Line> lines = new ArrayList<>();
        grids.forEach((name, amounts) -> lines.addAll(lines(name, amounts)));
        if (lines.stream().mapToLong(line -> line.amounts.size()).sum() > MOST_ROWS) {
            throw new InputException("The table would have more than 1,000,000 rows. Take a larger step.");
        }
        if (columns.stream().anyMatch(own -> own.size() > 1)) {
            findMedians(context);
        }
        List<Map<Integer, Double>> weights = weights();
        try (Refinement cuts = refined(lines, context)) {
            return lines.stream()
                    .sorted(Comparator.comparingInt(Line::stage))
                    .flatMap(line ->
                            line.amounts.stream().map(amount -> value(line, amount, cuts, weights.get(line.stage))))
                    .toList();
        }
    }

    /** Of a state that is kept for several stages, the latest member counts. */
    private List<Line> lines(String name, List<Double> amounts) {
        List<Double> rising = amounts.stream().sorted().distinct().toList();
        List<Line> lines = new ArrayList<>();
        for (int stage = 0; stage < columns.size(); stage++) {
            Optional<Integer> latest = columns.get(stage).stream()
                    .filter(column -> isNamed(column, name))
                    .max(Comparator.naturalOrder());
            if (latest.isPresent()) {
                lines.add(new Line(name, stage, latest.get(), rising));
            }
        }
        if (lines.isEmpty()) {
            throw new InputException("No stage passes on '" + name + "'. Name one of the states: "
                    + columns.stream()
                            .flatMap(Set::stream)
                            .map(column -> StageNames.bare(general(column)))
                            .distinct()
                            .limit(MOST_NAMED)
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (amounts.isEmpty() || !amounts.stream().allMatch(Double::isFinite)) {
            throw new InputException("The amounts of '" + name + "' must be finite numbers. Give at least one.");
        }
        return lines;
    }

    private boolean isNamed(int column, String name) {
        return List.of(linear.columnName(column), general(column), StageNames.bare(general(column)))
                .contains(name);
    }

    private String general(int column) {
        return StageNames.general(linear.columnName(column), stages.core.stageOfColumn(column) + 1);
    }

    private void findMedians(SolveContext context) {
        Map<Integer, List<Double>> seen = new HashMap<>();
        columns.forEach(own -> own.forEach(column -> seen.put(column, new ArrayList<>())));
        follower.follow(MEDIAN_PATHS, path -> seen.forEach((column, values) -> note(path, column, values)), context);
        seen.forEach((column, values) -> medians.put(
                column,
                values.stream().sorted().skip(values.size() / 2).findFirst().orElse(0.0)));
    }

    private void note(SimulatedPath path, int column, List<Double> values) {
        int stage = stages.core.stageOfColumn(column);
        if (stage < path.stages().size() && path.stages().get(stage) instanceof StageDecision decision) {
            values.add(decision.value(column));
        }
    }

    private Refinement refined(List<Line> lines, SolveContext context) {
        Map<Integer, List<double[]>> byStage = new HashMap<>();
        for (Line line : lines) {
            List<double[]> states = byStage.computeIfAbsent(stages.after(line.stage), stage -> new ArrayList<>());
            line.amounts.forEach(
                    amount -> Arrays.stream(sides(line, amount)).forEach(side -> states.add(state(line, side))));
            double low = line.amounts.get(0);
            IntStream.range(1, columns.get(line.stage).size() == 1 ? FINE : 0)
                    .mapToDouble(k -> low + span(line) * k / FINE)
                    .map(amount -> linear.isInteger(line.column) ? Math.rint(amount) : amount)
                    .distinct()
                    .forEach(amount -> states.add(state(line, amount)));
        }
        byStage.forEach(
                (stage, states) -> states.removeIf(state -> stages.isInteger && !stages.isInRange(stage - 1, state)));
        return new Refinement(
                Configuration.of(stages, follower.setup.risk(), context),
                follower.setup.plan(),
                node -> byStage.getOrDefault(stages.node(node).stage(), List.of()),
                context);
    }

    /** Returns for each stage the probability of each node after it, times the discount on the last step there. */
    private List<Map<Integer, Double>> weights() {
        List<Map<Integer, Double>> all = new ArrayList<>(List.of(Map.of(0, 1.0)));
        for (Map<Integer, Double> chances = all.get(0); all.size() < columns.size(); ) {
            Map<Integer, Double> next = new TreeMap<>();
            Map<Integer, Double> weights = new TreeMap<>();
            chances.forEach((number, chance) -> {
                PolicyGraph.Node node = stages.graph.nodes().get(number);
                for (int branch = 0; branch < node.edges().length; branch++) {
                    PolicyGraph.Edge edge = stages.edge(node.edges()[branch]);
                    next.merge(edge.target(), chance * node.probabilities()[branch], Double::sum);
                    weights.merge(edge.target(), chance * node.probabilities()[branch] * edge.discount(), Double::sum);
                }
            });
            all.add(weights);
            chances = next;
        }
        return all;
    }

    /** Takes the weights of the nodes that may follow the stage. */
    private StateValue value(Line line, double amount, Refinement cuts, Map<Integer, Double> weights) {
        double[] sides = sides(line, amount);
        double[] amounts = {amount, sides[0], sides[1]};
        double[] values = Dense.of(amounts.length, k -> {
            double[] state = state(line, amounts[k]);
            return weights.entrySet().stream()
                            .mapToDouble(node -> node.getValue() * cuts.valueAt(node.getKey(), state))
                            .sum()
                    - (line.stage == 0 ? follower.deferredCost(Map.of(linear.columnName(line.column), amounts[k])) : 0);
        });
        // Where one side is infeasible, the slope is that of the other.
        int low = Double.isNaN(values[1]) ? 0 : 1;
        int high = Double.isNaN(values[2]) ? 0 : 2;
        double unit = follower.setup.costUnit();
        return new StateValue(
                line.stage + 1,
                line.name,
                amount,
                unit * values[0] + 0.0,
                Double.isNaN(values[0])
                        ? Double.NaN
                        : unit * (values[high] - values[low]) / (amounts[high] - amounts[low]) + 0.0);
    }

    /** Returns the amounts between which a slope is taken. They stay within bounds that the amount is within. */
    private double[] sides(Line line, double amount) {
        double unit = follower.setup.columnUnits()[line.column];
        double step = linear.isInteger(line.column) ? 1 : STEP * Math.max(span(line), unit + Math.abs(amount) / FINE);
        double lower = unit * linear.columnLower(line.column);
        double upper = unit * linear.columnUpper(line.column);
        boolean isWithin = lower < upper && lower <= amount && amount <= upper;
        return isWithin
                ? new double[] {Math.max(lower, amount - step), Math.min(upper, amount + step)}
                : new double[] {amount - step, amount + step};
    }

    private static double span(Line line) {
        return line.amounts.get(line.amounts.size() - 1) - line.amounts.get(0);
    }

    private double[] state(Line line, double amount) {
        return stages.form.state(
                line.stage,
                column -> (column == line.column ? amount : medians.getOrDefault(column, 0.0))
                        / follower.setup.columnUnits()[column]);
    }
}
