package org.recourse.policy.reduction;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Reduction;
import org.recourse.api.solver.SolveContext;

/**
 * The {@code cost} reduction. It evaluates a pilot decision in every scenario. Those whose cost is far from the usual
 * get finer strata, as in importance sampling, and each stratum is stood for by a scenario of about its mean cost.
 */
@Component
public final class CostReduction extends AbstractPlugin implements Reduction {
    private static final Option<Integer> PASSES = Option.integer(
                    "passes", 1, 10, "Passes over all scenarios, each at the best decision for the last choice.")
            .withDefault(1);

    private static final double PILOT_GAP = 1e-2;

    /** A scenario of the usual cost still counts this share of the mean distance from that. */
    private static final double FLOOR = 0.2;

    public CostReduction() {
        super("cost", "Keeps more of the scenarios whose cost is unusual, so that the tails survive.", PASSES);
    }

    @Override
    public double[] weights(Program program, int size, Options options, SolveContext context) {
        Strata strata = new Strata(program, context);

        double[] weights = {};
        for (int pass = 0; pass < options.get(PASSES); pass++) {
            Optional<double[]> found = costs(
                    program,
                    pass == 0 ? program.subsample(size, context.settings().seed()) : restricted(program, weights),
                    context);
            if (found.isEmpty()) {
                break;
            }
            double[] costs = found.get();
            double median = weightedMedian(program.scenarios(), costs);
            double floor = FLOOR
                    * IntStream.range(0, costs.length)
                            .mapToDouble(k -> program.scenarios().probability(k) * Math.abs(costs[k] - median))
                            .sum();
            weights = strata.weights(size, k -> costs[k], k -> floor > 0 ? floor + Math.abs(costs[k] - median) : 1);
        }
        return weights.length > 0 ? weights : strata.weights(size, scenario -> 0, scenario -> 1);
    }

    private static Program restricted(Program program, double[] weights) {
        int[] kept =
                IntStream.range(0, weights.length).filter(k -> weights[k] > 0).toArray();
        return program.restrictedTo(
                kept, Arrays.stream(kept).mapToDouble(k -> weights[k]).toArray());
    }

    /** Returns each scenario's cost at the best decision for a few. One without recourse is the dearest. */
    private static Optional<double[]> costs(Program program, Program few, SolveContext context) {
        Analyzer analyzer = context.registry()
                .select(Analyzer.ROLE, Choice.parse("scenarios"))
                .plugin();
        return context.solveAuxiliary(
                        few, Math.max(PILOT_GAP, context.settings().gap()))
                .feasibleDecision()
                .flatMap(pilot -> analyzer.evaluate(program, pilot, context).scenarioCosts())
                .filter(costs -> Arrays.stream(costs).anyMatch(Double::isFinite))
                .map(costs -> {
                    DoubleSummaryStatistics finite =
                            Arrays.stream(costs).filter(Double::isFinite).summaryStatistics();
                    return Arrays.stream(costs)
                            .map(cost -> Math.max(finite.getMin(), Math.min(finite.getMax(), cost)))
                            .toArray();
                });
    }

    private static double weightedMedian(Scenarios scenarios, double[] costs) {
        List<Integer> order = IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> costs[k]))
                .toList();
        int place = 0;
        for (double mass = scenarios.probability(order.get(0)); mass < 0.5 && place + 1 < costs.length; ) {
            mass += scenarios.probability(order.get(++place));
        }
        return costs[order.get(place)];
    }
}
