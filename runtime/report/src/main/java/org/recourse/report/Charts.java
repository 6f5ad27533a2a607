package org.recourse.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.Progress;
import org.recourse.api.Result;
import org.recourse.api.estimation.Interval;
import org.recourse.internal.numerics.Tolerance;

/** The charts that several kinds of report share. Each leaves itself out where it has nothing to show. */
final class Charts {
    private static final int MAX_POINTS = 500;

    private Charts() {}

    static void bars(Section section, String unit, List<String> names, List<Double> values) {
        bars(section, unit, names, values, Numbers.DIGITS);
    }

    static void bars(Section section, String unit, List<String> names, List<Double> values, int digits) {
        List<String> texts =
                values.stream().map(value -> Numbers.of(value, digits)).toList();
        section.chart("bars", unit, Map.of("names", names, "values", values, "texts", texts));
    }

    /** Adds the gaps of one or more solves, by their labels. A log scale has no zero, so its lower edge stands in. */
    static void gaps(Page page, Map<String, Result> results) {
        double[] open = results.values().stream()
                .flatMap(result -> result.history().stream())
                .mapToDouble(Progress::gap)
                .filter(gap -> gap > Tolerance.NOISE && Double.isFinite(gap))
                .sorted()
                .toArray();
        if (open.length == 0 || !hasRounds(results, Progress::gap)) {
            return;
        }
        double floor = Math.ceil(Math.log10(open[0])) - 2;
        double ceiling = Math.ceil(Math.log10(open[open.length - 1]));
        ToDoubleFunction<Progress> decades = round -> round.gap() <= Tolerance.NOISE ? floor : Math.log10(round.gap());
        List<Map<String, ?>> lines = new ArrayList<>();
        results.forEach((label, result) -> lines.add(line(label, lines.size(), false, points(result, decades))));
        page.section(
                        "Gap over time",
                        "The gap is the most by which another decision could still be better, as a share of the best"
                                + " one's result. The scale is logarithmic, and its lower edge stands for 0.")
                .chart("gap", "gap", Map.of("lines", lines, "floor", floor, "ceiling", ceiling));
    }

    /** Returns whether some solve has a figure for two rounds or more. */
    static boolean hasRounds(Map<String, Result> results, ToDoubleFunction<Progress> figure) {
        return results.values().stream()
                .anyMatch(result -> points(result, figure).size() > 1);
    }

    /** Adds the objective and the bound of one or more solves, round by round. */
    static void progress(Section section, Map<String, Result> results) {
        boolean hasObjective = hasRounds(results, Progress::objective);
        if (!hasObjective && !hasRounds(results, Progress::bound)) {
            return;
        }
        boolean single = results.size() == 1;
        List<Map<String, ?>> lines = new ArrayList<>();
        results.forEach((label, result) -> {
            int color = lines.size() / 2;
            lines.add(line(single ? "objective" : label, color, false, points(result, Progress::objective)));
            lines.add(line(single ? "bound" : label, single ? 1 : color, true, points(result, Progress::bound)));
        });
        String unit = results.values().stream().map(Words::measure).distinct().collect(Collectors.joining(" or "));
        section.say(
                        "The dashed line is the bound, which no decision can beat.",
                        hasObjective ? "The solid one is the best decision so far." : "")
                .chart("progress", Words.axis(section.labels, unit), Map.of("lines", lines));
    }

    static boolean isFinite(Interval interval) {
        return Double.isFinite(interval.width());
    }

    static List<Double> ends(Interval interval) {
        return List.of(interval.low(), interval.high());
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
}
