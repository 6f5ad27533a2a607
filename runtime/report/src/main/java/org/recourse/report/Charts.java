package org.recourse.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.Progress;
import org.recourse.api.Result;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Sense;
import org.recourse.api.staged.Simulation;

/** The sections that have a chart. Each leaves itself out where it has nothing to show. */
final class Charts {
    private static final int MAX_BARS = 20;
    private static final int MAX_POINTS = 500;
    private static final List<String> VALUES = List.of("EWS", "VRP", "EEV");

    private Charts() {}

    static void decision(Page page, Map<String, Double> decision) {
        if (decision.isEmpty()) {
            return;
        }
        Map<String, Double> shown = new LinkedHashMap<>(decision);
        boolean many = decision.size() > MAX_BARS;
        if (many) {
            shown.clear();
            decision.entrySet().stream()
                    .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
                    .limit(MAX_BARS)
                    .forEachOrdered(entry -> shown.put(entry.getKey(), entry.getValue()));
        }
        Section section = page.section(
                "Decision",
                "What to do now, before the outcome is known. Each bar is a first-stage variable"
                        + (many ? "; these are the " + MAX_BARS + " largest." : "."));
        bars(section, "value", shown);
        List<List<String>> rows = decision.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), Words.number(entry.getValue())))
                .toList();
        List<String> header = List.of("Variable", "Value");
        if (decision.size() > MAX_BARS / 4) {
            section.foldedTable("All " + decision.size() + " values", header, rows);
        } else {
            section.table(header, rows);
        }
    }

    static void bars(Section section, String unit, Map<String, Double> values) {
        section.chart(
                "bars", unit, Map.of("names", List.copyOf(values.keySet()), "values", List.copyOf(values.values())));
    }

    /** Adds the rounds of one or more solves. */
    static void progress(Page page, Map<String, Result> results) {
        if (results.values().stream().allMatch(result -> result.history().size() < 2)) {
            return;
        }
        boolean single = results.size() == 1;
        List<Map<String, ?>> lines = new ArrayList<>();
        results.forEach((label, result) -> {
            int color = lines.size() / 2;
            lines.add(line(single ? "objective" : label, color, false, points(result, Progress::objective)));
            lines.add(line(single ? "bound" : label, single ? 1 : color, true, points(result, Progress::bound)));
        });
        String unit = results.values().stream().map(Words::unit).distinct().collect(Collectors.joining(" or "));
        page.section(
                        "Objective and bound over time",
                        results.values().stream()
                                        .allMatch(result -> result.interval().isPresent())
                                ? "The dashed line is the bound. The objective is estimated at the end, so it"
                                        + " has no line."
                                : "The solid line is the best decision so far, and the dashed one the bound."
                                        + " The optimum lies between them, so the solve ends when they meet.")
                .chart("progress", unit, Map.of("lines", lines));
    }

    /** Adds EWS, VRP and EEV, given in that order. */
    static void values(Page page, Sense sense, List<Interval> values) {
        List<Integer> finite = IntStream.range(0, values.size())
                .filter(index -> isFinite(values.get(index)))
                .boxed()
                .toList();
        if (finite.size() < 2) {
            return;
        }
        page.section(
                        "Foresight, hedging and the mean plan",
                        "From EWS to VRP is what perfect information would be worth (EVPI)."
                                + " From VRP to EEV is what planning for the mean would lose (VSS).")
                .chart(
                        "ranges",
                        "expected " + Words.unit(sense),
                        Map.of(
                                "names", finite.stream().map(VALUES::get).toList(),
                                "ranges",
                                        finite.stream()
                                                .map(index -> ends(values.get(index)))
                                                .toList()));
    }

    static void fans(Page page, Simulation simulation) {
        simulation.fans().forEach((name, stages) -> {
            if (stages.size() > 1) {
                page.section(
                                name + " over time",
                                "The line is the median of " + simulation.paths()
                                        + " paths. Half of them stay in the dark band, and nine in ten in"
                                        + " the light one.")
                        .chart(
                                "fan",
                                name,
                                Map.of("stages", List.copyOf(stages.keySet()), "points", List.copyOf(stages.values())));
            }
        });
    }

    static void sizes(Page page, Approximation saa) {
        List<Approximation.Step> steps =
                saa.history().stream().filter(step -> isFinite(step.optimum())).toList();
        if (steps.isEmpty()) {
            return;
        }
        page.section(
                        "Interval against sample size",
                        "Each bar is one round's interval around the optimum, from samples of its own."
                                + " Where the bars stop shrinking much, more scenarios buy little.")
                .chart(
                        "sizes",
                        "expected " + Words.unit(saa.sense()),
                        Map.of(
                                "names",
                                        steps.stream()
                                                .map(step -> String.valueOf(step.sampleSize()))
                                                .toList(),
                                "ranges",
                                        steps.stream()
                                                .map(step -> ends(step.optimum()))
                                                .toList()))
                .foldedTable(
                        "All rounds",
                        List.of("Scenarios", "Optimum", "Seconds"),
                        saa.history().stream()
                                .map(step -> List.of(
                                        String.valueOf(step.sampleSize()),
                                        Words.interval(step.optimum()),
                                        Words.number(step.seconds(), 3)))
                                .toList());
    }

    private static Map<String, ?> line(String name, int color, boolean dashed, List<List<Double>> points) {
        return new TreeMap<>(Map.of("name", name, "color", color, "dashed", dashed, "points", points));
    }

    /** Thins a long history evenly, keeping its end. */
    private static List<List<Double>> points(Result result, ToDoubleFunction<Progress> figure) {
        List<Progress> known = result.history().stream()
                .filter(round -> Double.isFinite(figure.applyAsDouble(round)))
                .toList();
        int stride = known.size() / MAX_POINTS + 1;
        return IntStream.range(0, known.size())
                .filter(index -> (known.size() - 1 - index) % stride == 0)
                .mapToObj(known::get)
                .map(round -> List.of(round.seconds(), figure.applyAsDouble(round)))
                .toList();
    }

    private static boolean isFinite(Interval interval) {
        return Double.isFinite(interval.width());
    }

    private static List<Double> ends(Interval interval) {
        return List.of(interval.low(), interval.high());
    }
}
