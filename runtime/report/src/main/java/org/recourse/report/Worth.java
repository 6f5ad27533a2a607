package org.recourse.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.recourse.api.Analysis;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Sense;

/** What foresight and hedging are worth. An exact figure is an interval of no width. */
record Worth(Sense sense, Interval ews, Interval optimum, Interval eev, Interval evpi, Interval vss) {
    private static final List<String> NAMES =
            List.of("With foresight (EWS)", "Best decision (VRP)", "Plan for the mean (EEV)");

    static Worth of(Analysis analysis) {
        double vrp = analysis.vrp();
        double size = Math.max(Math.abs(vrp), Double.isFinite(analysis.ews()) ? Math.abs(analysis.ews()) : 0);
        return new Worth(
                analysis.solution().sense(),
                exactly(analysis.ews()),
                exactly(Numbers.dusted(vrp, size)),
                exactly(Numbers.dusted(analysis.eev(), size)),
                exactly(Numbers.difference(analysis.evpi(), vrp)),
                exactly(Numbers.difference(analysis.vss(), vrp)));
    }

    static Worth of(Approximation saa) {
        double size = saa.optimum().middle();
        return new Worth(
                saa.sense(), saa.ews(), saa.optimum(), saa.eev(), dusted(saa.evpi(), size), dusted(saa.vss(), size));
    }

    void tell(Section lead) {
        String hedging = "";
        if (vss.low() == Double.POSITIVE_INFINITY) {
            hedging = "A plan made for the mean scenario alone would break the constraints in some scenarios.";
        } else if (vss.high() == 0) {
            hedging = "A plan made for the mean scenario alone would do as well.";
        } else if (Charts.isFinite(vss)) {
            hedging = "A plan made for the mean scenario alone would do worse than the best by " + Numbers.interval(vss)
                    + " on average.";
        }
        String foresight = "";
        if (evpi.high() == 0) {
            foresight = "A perfect forecast would gain nothing.";
        } else if (Charts.isFinite(evpi)) {
            foresight = "A perfect forecast would gain " + Numbers.interval(evpi)
                    + " on average, so no forecast is worth more.";
        }
        lead.say(hedging, foresight);
    }

    /** Adds the card, with further rows for its table. */
    Section show(Page page, List<List<String>> more) {
        List<Interval> values = List.of(ews, optimum, eev);
        List<Integer> finite = IntStream.range(0, values.size())
                .filter(index -> Charts.isFinite(values.get(index)))
                .boxed()
                .toList();
        Section card = page.section(
                "Foresight, hedging and the mean plan",
                "The expected " + Words.noun(page.labels, sense)
                        + " of three ways to decide, and the differences between them.");
        if (finite.size() > 1) {
            List<String> names = finite.stream().map(NAMES::get).toList();
            List<List<Double>> ranges =
                    finite.stream().map(values::get).map(Charts::ends).toList();
            card.chart(
                    "ranges",
                    Words.axis(page.labels, "expected " + Words.noun(page.labels, sense)),
                    Map.of("names", names, "ranges", ranges));
        }
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("VRP", Numbers.interval(optimum), "The best that can be done without foresight"),
                List.of("EWS", Numbers.interval(ews), "The best if the scenario were known in advance"),
                List.of("EVPI", Numbers.interval(evpi), "What that knowledge would be worth"),
                List.of("EEV", Numbers.interval(eev), "The result of planning for the mean scenario"),
                List.of("VSS", Numbers.interval(vss), "What the best decision gains over that plan")));
        rows.addAll(more);
        return card.table(List.of(), rows);
    }

    private static Interval exactly(double value) {
        return new Interval(value, value);
    }

    private static Interval dusted(Interval difference, double size) {
        return new Interval(Numbers.difference(difference.low(), size), Numbers.difference(difference.high(), size));
    }
}
