package org.recourse.report;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.recourse.api.Costs;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;

/** The section on how a decision's cost is distributed over the scenarios. */
final class Histogram {
    private static final int FEWEST_BINS = 16;
    private static final int MOST_BINS = 40;
    private static final double TAIL = 0.95;

    private Histogram() {}

    static void add(Page page, Sense sense, Costs costs) {
        String unit = Words.unit(sense);
        page.section(
                        "Distribution of " + unit,
                        "Each bar is the probability of a range of outcomes under this decision, over "
                                + costs.scenarios().count() + " scenarios. The "
                                + (sense == Sense.MINIMIZE ? "right" : "left") + " tail is the risk.")
                .chart("histogram", unit, Map.of("bins", bins(costs), "mean", costs.mean()))
                .foldedTable(
                        "Spread",
                        List.of(),
                        List.of(
                                List.of("Best", Words.number(costs.best(), 6)),
                                List.of("Mean", Words.number(costs.mean(), 6)),
                                List.of("Standard deviation", Words.number(costs.standardDeviation(), 6)),
                                List.of("Mean of the worst 5%", Words.number(costs.conditionalValueAtRisk(TAIL), 6)),
                                List.of("Worst", Words.number(costs.worst(), 6))));
    }

    /** Returns each bin's centre and percentage. The outer bins are centred on the extremes, which often are atoms. */
    private static List<List<Double>> bins(Costs costs) {
        Scenarios scenarios = costs.scenarios();
        double least = Math.min(costs.best(), costs.worst());
        double range = Math.abs(costs.best() - costs.worst());
        int wanted = Math.max(FEWEST_BINS, Math.min(MOST_BINS, (int) Math.sqrt(scenarios.count())));
        double[] shares = new double[range > 1e-9 * Math.abs(least) ? wanted : 1];
        double width = shares.length == 1 ? 1 + range : range / (shares.length - 1);
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            if (scenarios.probability(scenario) > 0) {
                int bin = (int) Math.round((costs.of(scenario) - least) / width);
                shares[Math.min(bin, shares.length - 1)] += 100 * scenarios.probability(scenario);
            }
        }
        return IntStream.range(0, shares.length)
                .mapToObj(bin -> List.of(least + bin * width, shares[bin]))
                .toList();
    }
}
