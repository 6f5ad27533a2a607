package org.recourse.internal.results;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.Costs;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.RiskFigures;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.Table;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.run.Outcomes;

/** The runs of a sweep side by side: the objective, the risk, and how the decision changes. */
public final class SweepTable {
    /** So many variables fit beside the figures on a screen. */
    public static final int MOST_SHOWN = 8;

    public static final String REDUCED =
            "Each decision was found on a few scenarios, and evaluated on all. Better ones may exist.";

    private static final double USUAL_LEVEL = 0.95;
    private static final int PATHS = 400;

    /** A variable that varies by less than this share of its size, or of a thousandth of the largest, is constant. */
    private static final double VISIBLE = 1e-4;

    private final List<Run> runs;

    /**
     * One solve.
     *
     * @param outcomes the mean and the bad tail of the decision's costs, or of a strategy's on simulated paths
     */
    public record Run(Map<String, Double> params, Result result, Optional<RiskFigures> outcomes) {
        public String label(UnaryOperator<String> caption, DoubleFunction<String> number) {
            return params.entrySet().stream()
                    .map(param -> caption.apply(param.getKey()) + " = " + number.apply(param.getValue()))
                    .collect(Collectors.joining(", "));
        }

        public double value(String variable) {
            return result.decision().getOrDefault(variable, Double.NaN);
        }
    }

    /** Takes the values of what was swept, for each result. It may solve each one's scenarios once more. */
    public SweepTable(List<Map<String, Double>> points, List<Result> results) {
        double level = results.stream()
                .flatMap(result -> result.risk().stream())
                .mapToDouble(RiskFigures::level)
                .filter(own -> own > 0 && own < 1)
                .findFirst()
                .orElse(USUAL_LEVEL);
        runs = IntStream.range(0, results.size())
                .mapToObj(k -> new Run(points.get(k), results.get(k), outcomes(results.get(k), level)))
                .toList();
    }

    public List<Run> runs() {
        return runs;
    }

    /** Returns the first stage's variables in any run. */
    public List<String> variables() {
        return AuxiliaryNames.without(runs.stream()
                .flatMap(run -> run.result.decision().keySet().stream())
                .distinct()
                .toList());
    }

    public List<String> changing() {
        return changing(any -> true, Integer.MAX_VALUE);
    }

    /** Returns up to so many of the variables that change, those that do most, in the model's order. */
    public List<String> changing(Predicate<String> among, int most) {
        Map<String, Double> ranges = new LinkedHashMap<>();
        double largest = runs.stream()
                .flatMap(run -> run.result.decision().values().stream())
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        for (String name : variables().stream().filter(among).toList()) {
            double[] values = runs.stream()
                    .mapToDouble(run -> run.value(name))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double range = values[values.length - 1] - values[0];
            if (range > VISIBLE * Math.max(Dense.largest(values), Math.min(1, largest / 1000))) {
                ranges.put(name, range);
            }
        }
        Set<String> kept = ranges.keySet().stream()
                .sorted(Comparator.comparingDouble(name -> -ranges.getOrDefault(name, 0.0)))
                .limit(most)
                .collect(Collectors.toSet());
        return ranges.keySet().stream().filter(kept::contains).toList();
    }

    /** Returns the level of the figures of risk, if there are any. */
    public Optional<Double> level() {
        return runs.stream()
                .flatMap(run -> run.outcomes.stream())
                .map(RiskFigures::level)
                .findFirst();
    }

    /** Returns a row for each run, with the values of some variables. */
    public Table table(List<String> variables) {
        List<String> header = new ArrayList<>(runs.get(0).params.keySet());
        header.addAll(List.of("status", "objective"));
        level().ifPresent(level -> {
            String percent = ScenarioLabels.plain(
                    BigDecimal.valueOf(level).movePointRight(2).doubleValue());
            header.addAll(List.of("mean", "var" + percent, "cvar" + percent));
        });
        header.addAll(variables);
        return new Table("sweep", "the runs", header, runs.size(), k -> {
            Run run = runs.get(k);
            List<Object> row = new ArrayList<>(run.params.values());
            row.addAll(List.of(run.result.status().label(), run.result.objective()));
            level().ifPresent(level -> {
                RiskFigures risk = run.outcomes.orElse(new RiskFigures(level, Double.NaN, Double.NaN, Double.NaN));
                row.addAll(List.of(risk.mean(), risk.valueAtRisk(), risk.conditionalValueAtRisk()));
            });
            variables.forEach(name -> row.add(run.value(name)));
            return row;
        });
    }

    public boolean isReduced() {
        return runs.stream().anyMatch(run -> run.result.reducedSolve().isPresent());
    }

    public boolean isSimulated() {
        return runs.stream().anyMatch(run -> run.outcomes.isPresent() && isSimulated(run.result));
    }

    private static boolean isSimulated(Result result) {
        return result.strategy().isPresent() && (!Solution.isListed(result.program()) || Solution.isNested(result));
    }

    /** All runs have one level, also if that of the measure is swept, so that they can be compared. */
    private static Optional<RiskFigures> outcomes(Result result, double level) {
        if (Double.isNaN(result.objective())
                || result.scenarios() == 1
                || result.status() == Status.TIME_LIMIT
                || Thread.currentThread().isInterrupted()) {
            return Optional.empty();
        }
        try {
            if (isSimulated(result)) {
                return simulated(result.strategy().orElseThrow(), result.sense().sign(), level);
            }
            Costs costs = result.costs();
            return Optional.of(new RiskFigures(
                    level, costs.mean(), costs.valueAtRisk(level), costs.conditionalValueAtRisk(level)));
        } catch (SolveException | InputException unknown) {
            return Optional.empty();
        }
    }

    private static Optional<RiskFigures> simulated(Strategy strategy, double sign, double level) {
        DoubleStream.Builder totals = DoubleStream.builder();
        strategy.simulate(PATHS, Settings.defaults(), path -> totals.add(sign * path.cost()));
        double[] costs = totals.build().toArray();
        Outcomes losses = new Outcomes(path -> 1.0 / costs.length, costs);
        return costs.length == 0 || Double.isNaN(losses.mean())
                ? Optional.empty()
                : Optional.of(new RiskFigures(
                        level, sign * losses.mean(), sign * losses.quantile(level), sign * losses.cvar(level)));
    }
}
