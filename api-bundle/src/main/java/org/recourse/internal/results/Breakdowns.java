package org.recourse.internal.results;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.recourse.api.Breakdown;
import org.recourse.api.Result;
import org.recourse.api.SolveException;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.outline.Outline;

/** Computes a result's {@link Breakdown}. */
public final class Breakdowns {
    static final String FIRST_STAGE_ONLY = "Only the first stage's figures are given, since the later decisions are a"
            + " strategy's. For those, use --save-strategy, and then simulate with --save-paths.";

    /** A smaller difference from the objective, as a share of the costs, is within the usual gap and its rounding. */
    private static final double VISIBLE = 1e-5;

    private Breakdowns() {}

    /** Takes a result that has a decision, and solves each of its scenarios once more. */
    public static Breakdown of(Result result, Consumer<String> warnings) {
        Solution solution = new Solution(result, false);
        if (solution.hasPaths()) {
            try {
                Breakdown all = of(solution, solution::in);
                warnIfBetter(all.stageCosts(), result, warnings);
                return all;
            } catch (SolveException failure) {
                warnings.accept(unsolved(failure));
            }
        } else if (solution.stageCount > 1) {
            warnings.accept(FIRST_STAGE_ONLY);
        }
        return ofFirstStage(solution);
    }

    /** A strategy that was stopped short does worse than the best later decisions. */
    private static void warnIfBetter(List<Double> stageCosts, Result result, Consumer<String> warnings) {
        double sum = stageCosts.stream().mapToDouble(Double::doubleValue).sum();
        double size = stageCosts.stream().mapToDouble(Math::abs).sum();
        if (stageCosts.size() > 2 && Math.abs(sum - result.objective()) > VISIBLE * size) {
            warnings.accept(
                    "The later stages were solved to their optimum for these figures, so they add up to a better"
                            + " objective than that of the strategy found.");
        }
    }

    static String unsolved(SolveException failure) {
        return "Only the first stage's figures are given. " + failure.getMessage();
    }

    static Breakdown ofFirstStage(Solution solution) {
        return named(solution, solution.firstStage().figures());
    }

    static Breakdown of(Solution solution, IntFunction<Solution.Path> paths) {
        Scenarios scenarios = solution.program.scenarios();
        Means formulas = new Means(solution.formulas.size());
        Means costs = new Means(solution.program.stageCount());
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            double probability = scenarios.probability(scenario);
            if (probability > 0) {
                Outline.Figures figures = paths.apply(scenario).figures();
                formulas.add(probability, figures.formulas());
                costs.add(probability, figures.stageCosts());
            }
        }
        return named(solution, new Outline.Figures(formulas.values(), costs.values()));
    }

    private static Breakdown named(Solution solution, Outline.Figures figures) {
        Map<String, Double> formulas = new LinkedHashMap<>();
        solution.formulas.forEach(formula -> formulas.put(formula.name(), figures.formulas()[formulas.size()]));
        return new Breakdown(
                Arrays.stream(figures.stageCosts(), 0, solution.stageCount)
                        .boxed()
                        .toList(),
                formulas);
    }

    /** Probabilities add up to 1 only within rounding, which a value that never varies should not show. */
    private static final class Means {
        private final Sum[] sums;
        private final double[] common;
        private boolean isEmpty = true;

        Means(int count) {
            sums = new Sum[count];
            Arrays.setAll(sums, k -> new Sum());
            common = new double[count];
        }

        void add(double probability, double[] values) {
            for (int k = 0; k < sums.length; k++) {
                sums[k].add(probability * values[k]);
                common[k] = isEmpty || values[k] == common[k] ? values[k] : Double.NaN;
            }
            isEmpty = false;
        }

        double[] values() {
            return Dense.of(
                    sums.length,
                    k -> Double.isNaN(common[k]) ? Roundoff.sum(sums[k].value(), sums[k].magnitude()) : common[k]);
        }
    }
}
