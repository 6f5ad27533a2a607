package org.recourse.report;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.Settings;
import org.recourse.api.Strategy;
import org.recourse.api.staged.Simulation;
import org.recourse.api.staged.StateValue;
import org.recourse.internal.outline.StageNames;

/** A heat map for each state that moves: what one more unit of it is worth, by stage and amount. */
final class MarginalValues {
    private static final int LEVELS = 15;
    private static final int MOST_STAGES = 28;
    private static final int SHADES = 5;

    /** A table of every stage takes too long beyond so many, and the few that are shown would say little. */
    private static final int LONGEST = 10_000;

    private static final Duration REFINING = Duration.ofSeconds(3);

    private MarginalValues() {}

    static void show(Page page, Strategy strategy, Simulation simulation) {
        Map<String, List<Double>> grids = new LinkedHashMap<>();
        simulation.fans().forEach((name, stages) -> {
            DoubleSummaryStatistics range = stages.values().stream()
                    .flatMap(List::stream)
                    .mapToDouble(Double::doubleValue)
                    .summaryStatistics();
            if (SimulationPage.isState(name)
                    && stages.size() > 1
                    && Numbers.dusted(range.getMax() - range.getMin(), Math.abs(range.getMax())) > 0) {
                boolean isWhole = stages.values().stream().flatMap(List::stream).allMatch(amount -> amount % 1 == 0);
                grids.put(name, amounts(range, isWhole));
            }
        });
        if (grids.isEmpty() || strategy.program().stageCount() > LONGEST) {
            return;
        }
        String unit = Words.noun(page.labels, simulation.sense());
        strategy.values(grids, Settings.defaults().withTimeLimit(REFINING)).stream()
                .collect(Collectors.groupingBy(StateValue::state, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, values) -> add(page, page.labels.caption(StageNames.bare(name)), unit, values));
    }

    /** Returns round amounts within a range. */
    private static List<Double> amounts(DoubleSummaryStatistics range, boolean isWhole) {
        double least = Math.max(isWhole ? 1 : 0, (range.getMax() - range.getMin()) / LEVELS);
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double step = power
                * IntStream.of(1, 2, 5, 10)
                        .filter(k -> k * power >= least)
                        .findFirst()
                        .orElse(10);
        double first = Math.ceil(range.getMin() / step);
        return IntStream.rangeClosed(0, (int) (Math.floor(range.getMax() / step) - first))
                .mapToObj(k -> (first + k) * step + 0.0)
                .toList();
    }

    private static void add(Page page, String name, String unit, List<StateValue> all) {
        int first = all.get(0).stage();
        int stride = (all.get(all.size() - 1).stage() - first) / MOST_STAGES + 1;
        List<StateValue> shown = all.stream()
                .filter(value -> (value.stage() - first) % stride == 0)
                .toList();
        // Shades go by rank, since a penalty at one end would leave all else pale.
        double[] sizes = shown.stream()
                .mapToDouble(value -> Math.abs(value.marginalValue()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        Map<String, List<Section.Cell>> rows = shown.stream()
                .sorted((one, other) -> Double.compare(other.amount(), one.amount()))
                .collect(Collectors.groupingBy(
                        value -> Numbers.of(value.amount(), 10),
                        LinkedHashMap::new,
                        Collectors.mapping(value -> cell(value.marginalValue(), sizes), Collectors.toList())));
        page.add("Marginal value of " + name, Section.Kind.WIDE)
                .say(
                        "A row is an amount that a stage leaves, and a column the stage. A cell has what one unit more"
                                + " adds to the later stages' " + unit
                                + ", by the strategy's cuts. A darker one is further from 0.",
                        stride > 1 ? "One stage in " + stride + " is shown." : "",
                        sizes.length < shown.size() ? "An empty cell leaves the later stages infeasible." : "")
                .grid(
                        shown.stream()
                                .map(value -> String.valueOf(value.stage()))
                                .distinct()
                                .toList(),
                        rows);
    }

    private static Section.Cell cell(double value, double[] sizes) {
        if (!Double.isFinite(value)) {
            return new Section.Cell("", 0);
        }
        double dusted = Numbers.dusted(value, sizes[sizes.length - 1]);
        long passed = IntStream.range(1, SHADES)
                .filter(shade -> Math.abs(dusted) > (1 + 1e-3) * sizes[shade * sizes.length / SHADES])
                .count();
        return new Section.Cell(Numbers.of(dusted, 3), dusted == 0 ? 0 : 1 + (int) passed);
    }
}
