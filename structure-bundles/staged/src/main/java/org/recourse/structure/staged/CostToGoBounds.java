package org.recourse.structure.staged;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.stream.IntStream;
import org.recourse.api.engine.Duals;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Core;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Stage;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Sum;

/** The least that the later stages can cost, by their columns' bounds alone. It spares the first cuts a long climb. */
record CostToGoBounds(Core core, Set<RandomEntry> random, Ranges ranges) {
    double[] fromEachStage(PolicyGraph graph) {
        double[] least = Dense.filled(core.stages().size(), Double.POSITIVE_INFINITY);
        DoubleSummaryStatistics[] discounts = new DoubleSummaryStatistics[least.length];
        Arrays.setAll(discounts, stage -> new DoubleSummaryStatistics());
        for (PolicyGraph.Edge edge : graph.edges()) {
            double cost = 0;
            for (int k = 0; k < edge.values().length; k++) {
                RandomEntry entry = core.entries().get(graph.entries()[edge.stage()][k]);
                cost += !entry.inObjective()
                        ? 0
                        : entry.column() < 0 ? edge.values()[k] : least(entry.column(), edge.values()[k]);
            }
            least[edge.stage()] = Math.min(least[edge.stage()], cost);
            discounts[edge.stage()].accept(edge.discount());
        }
        for (int number = 1; number < least.length; number++) {
            Stage stage = core.stages().get(number);
            Sum own = new Sum().add(least[number]);
            for (int column = stage.firstColumn(); column < stage.endColumn(); column++) {
                own.add(
                        random.contains(RandomEntry.cost(column))
                                ? 0
                                : least(column, core.linear().cost(column)));
            }
            least[number] = own.lowered();
        }
        // Each round of a cycle gains at most what its stages can, and counts for less than the last.
        int first = graph.cycle().map(PolicyGraph.Cycle::firstStage).orElse(least.length);
        double gain = IntStream.range(first, least.length)
                .mapToDouble(stage -> Math.min(0, least[stage]))
                .sum();
        Sum total = new Sum().add(gain == 0 ? 0 : gain / (1 - graph.roundDiscount()));
        for (int number = least.length - 1; number > 0; number--) {
            double factor = total.value() > 0 ? discounts[number].getMin() : discounts[number].getMax();
            total = factor == 1 ? total : new Sum().add(factor * total.lowered());
            least[number] = total.add(least[number]).lowered();
        }
        return least;
    }

    private double least(int column, double cost) {
        // A bound that rested on the first stage's own would hide their reduced costs.
        Interval range = core.stageOfColumn(column) == 0 ? Ranges.ALL : ranges.ofColumn(column);
        return Duals.term(cost, range.low(), range.high());
    }
}
