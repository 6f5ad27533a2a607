package org.recourse.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Costs;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;
import org.recourse.internal.outline.Labels;

/** A decision's range of outcomes over the scenarios: in words, as a chart, and as figures of risk. */
final class Spread {
    /** The level of the figures of risk, unless the user has chosen one. */
    static final double USUAL_LEVEL = 0.95;

    private static final int MOST_NAMED = 12;
    private static final int FEWEST_BINS = 16;
    private static final int MOST_BINS = 40;

    /** A tail is heavy if it reaches so many times as far as the middle nine tenths are wide. */
    private static final double HEAVY = 2;

    /** The tail's curve has a point whenever the probability has grown by this factor. */
    private static final double TAIL_STEP = 1.03;

    private final Costs costs;
    private final Scenarios scenarios;
    private final Sense sense;
    private final String unit;
    private final double magnitude;

    /** The scenarios in words, such as "300 fresh draws". */
    private final String where;

    /** Takes what one scenario is called, such as "test scenario". */
    Spread(Costs costs, Sense sense, String noun) {
        this.costs = costs;
        this.sense = sense;
        scenarios = costs.scenarios();
        unit = Words.noun(Labels.of(scenarios), sense);
        magnitude = Math.max(Math.abs(costs.best()), Math.abs(costs.worst()));
        where = Numbers.count(possible().count(), noun);
    }

    /** Returns the size of the largest outcome. */
    double magnitude() {
        return magnitude;
    }

    void tell(Section lead) {
        String sign = Words.sign(lead.labels, sense, dusted(Math.min(costs.best(), costs.worst())));
        if (isCertain()) {
            lead.say("The " + unit + " is " + text(costs.worst()) + " in each of " + where + ".", sign);
            return;
        }
        String best = text(costs.best()) + " at best";
        String worst = text(costs.worst()) + " at worst";
        double good = costs.valueAtRisk(0.05);
        double bad = costs.valueAtRisk(0.95);
        String likely = text(good).equals(text(bad))
                ? "is " + text(bad)
                : "lies between " + text(Math.min(good, bad)) + " and " + text(Math.max(good, bad));
        boolean isNarrower =
                !text(good).equals(text(costs.best())) || !text(bad).equals(text(costs.worst()));
        lead.say(
                        "Over " + where + ", the " + unit + " ranges from "
                                + (sense == Sense.MINIMIZE ? best + " to " + worst : worst + " to " + best) + ".",
                        isNarrower ? "At least nine times in ten it " + likely + "." : "",
                        sign)
                .figure("Best of " + where, text(costs.best()))
                .figure("Worst of " + where, text(costs.worst()));
    }

    /** Adds the chart and the figures of risk, unless every outcome is the same. */
    void show(Page page, double level) {
        if (isCertain()) {
            return;
        }
        if (possible().count() <= MOST_NAMED) {
            List<Integer> order = possible().boxed().sorted(bestFirst()).toList();
            Charts.bars(
                    page.section(Words.capital(unit) + " in each scenario", "The best comes first."),
                    Words.axis(page.labels, unit),
                    order.stream()
                            .map(one -> scenarios.name(one) + " (" + Numbers.chance(scenarios.probability(one)) + ")")
                            .toList(),
                    order.stream().map(one -> dusted(costs.of(one))).toList());
        } else if (tail(1) > HEAVY || tail(-1) > HEAVY) {
            showTail(page, tail(1) > HEAVY ? 1 : -1);
        } else {
            page.section(
                            "Distribution of " + unit,
                            "Each bar is the probability of a range of outcomes under this decision. The "
                                    + (sense == Sense.MINIMIZE ? "right" : "left") + " tail is the risk.")
                    .chart(
                            "histogram",
                            Words.axis(page.labels, unit),
                            Map.of("bins", bins(), "ends", ends(), "mean", dusted(costs.mean())));
        }
        page.section("Risk", "The " + Words.axis(page.labels, unit) + " of this decision, over " + where + ".")
                .table(List.of(), risks(level > 0 && level < 1 ? level : USUAL_LEVEL));
    }

    private List<List<String>> risks(double level) {
        String worst = scenarios.name(possible().boxed().max(bestFirst()).orElseThrow());
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("Mean", text(costs.mean()), "The average, weighted by probability"),
                List.of("Median", text(costs.valueAtRisk(0.5)), "At least half the time it is no worse"),
                List.of("Standard deviation", text(costs.standardDeviation()), "A typical distance from the mean"),
                List.of(
                        "Value at risk",
                        text(costs.valueAtRisk(level)),
                        "At least " + Numbers.percent(level) + " of the time it is no worse (VaR)"),
                List.of(
                        "Mean of the worst " + Numbers.of(100 * (1 - level)) + "%",
                        text(costs.conditionalValueAtRisk(level)),
                        "What to expect when it goes badly (CVaR)"),
                List.of("Worst", text(costs.worst()), "In scenario " + worst)));
        if (sense.sign() * dusted(costs.best()) < 0 && sense.sign() * dusted(costs.worst()) > 0) {
            double chance = possible()
                    .filter(one -> sense.sign() * dusted(costs.of(one)) > 0)
                    .mapToDouble(scenarios::probability)
                    .sum();
            String side = sense == Sense.MINIMIZE ? "above" : "below";
            rows.add(List.of("Chance of a loss", Numbers.chance(chance), "The " + unit + " is " + side + " 0"));
        }
        return rows;
    }

    /** Returns the relative length of the bad tail for 1, and of the good one for -1. */
    private double tail(int side) {
        double good = costs.valueAtRisk(0.05);
        double bad = costs.valueAtRisk(0.95);
        return dusted(Math.abs(side > 0 ? costs.worst() - bad : costs.best() - good)) / Math.abs(bad - good);
    }

    /** Bars would show nothing of a heavy tail, so its probabilities go on a log scale. */
    private void showTail(Page page, int side) {
        List<Integer> order = possible()
                .boxed()
                .sorted(side > 0 ? bestFirst().reversed() : bestFirst())
                .toList();
        List<List<Double>> points = new ArrayList<>();
        double mass = 0;
        double shown = 0;
        for (int at = 0; at < order.size(); at++) {
            double value = dusted(costs.of(order.get(at)));
            mass += scenarios.probability(order.get(at));
            boolean isLast = at + 1 == order.size();
            if (isLast || (mass > TAIL_STEP * shown && dusted(costs.of(order.get(at + 1))) != value)) {
                points.add(List.of(value, Math.log10(Math.min(1, mass))));
                shown = mass;
            }
        }
        String beyond = side * sense.sign() > 0 ? "at least" : "at most";
        page.section(
                        "Distribution of " + unit,
                        "A few outcomes are far " + (side > 0 ? "worse" : "better") + " than the rest. The curve is the"
                                + " chance that the " + unit + " is " + beyond
                                + " each amount, on a logarithmic scale.")
                .chart("tail", Words.axis(page.labels, unit), Map.of("points", points, "ends", ends()));
    }

    /** Returns the least and the largest outcome, beyond which no axis goes. */
    private List<Double> ends() {
        return Stream.of(costs.best(), costs.worst()).map(this::dusted).sorted().toList();
    }

    /** Returns each bin's centre and percentage. */
    private List<List<Double>> bins() {
        double least = Math.min(costs.best(), costs.worst());
        double[] shares = new double[Math.max(FEWEST_BINS, Math.min(MOST_BINS, (int) Math.sqrt(scenarios.count())))];
        double width = Math.abs(costs.best() - costs.worst()) / shares.length;
        possible().forEach(scenario -> {
            int bin = (int) ((costs.of(scenario) - least) / width);
            shares[Math.min(bin, shares.length - 1)] += 100 * scenarios.probability(scenario);
        });
        return IntStream.range(0, shares.length)
                .mapToObj(bin -> List.of(dusted(least + (bin + 0.5) * width), shares[bin]))
                .toList();
    }

    private boolean isCertain() {
        return text(costs.best()).equals(text(costs.worst()));
    }

    private Comparator<Integer> bestFirst() {
        return Comparator.comparingDouble(scenario -> sense.sign() * costs.of(scenario));
    }

    private IntStream possible() {
        return IntStream.range(0, scenarios.count()).filter(scenario -> scenarios.probability(scenario) > 0);
    }

    private double dusted(double value) {
        return Numbers.dusted(value, magnitude);
    }

    private String text(double value) {
        return Numbers.of(dusted(value));
    }
}
