package org.recourse.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Status;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.Interval;

/** The report of a sample average approximation. */
final class ApproximationPage {
    private final Subject subject;
    private final Approximation saa;
    private final String measure;
    private final Page page;

    ApproximationPage(Subject subject, Approximation saa) {
        this.subject = subject;
        this.saa = saa;
        measure = "expected " + Words.noun(subject.labels(), saa.sense());
        page = new Page(subject, "What to decide, and what may come of it, judged from samples.");
    }

    String html() {
        Section lead = hasDecision()
                ? recommend()
                : page.lead("No recommendation").say(Words.noDecision(page.labels, saa.status(), saa.sense()));
        lead.remarks(remarks(false)).remarks(Words.faults(saa.message(), saa.conflicts()));
        sizes();
        page.details(Words.details(
                List.of(
                        List.of("Status", saa.status().label()),
                        List.of("Optimum", Numbers.interval(saa.optimum())),
                        List.of("Decision", Numbers.interval(saa.decisionCost())),
                        List.of("Gap", Numbers.interval(saa.decisionGap())),
                        List.of("Confidence of each interval", Numbers.percent(saa.confidence())),
                        List.of("Scenarios in each instance", Numbers.of(saa.sampleSize()))),
                saa.seconds(),
                saa.configuration()));
        return page.html();
    }

    private Section recommend() {
        Interval cost = saa.decisionCost();
        boolean breaks = Double.isInfinite(cost.low()) && cost.low() == cost.high();
        String heading = saa.status().isSolved() ? "Recommendation" : "Best decision found";
        Section lead = page.lead(
                        breaks
                                ? "No recommendation"
                                : subject.isRelaxed() ? "Decision with fractions allowed" : heading)
                .remarkIf(
                        saa.status().isCutShort(),
                        "The search " + Words.ending(saa.status()) + " before it was as sure as was asked.")
                .remarkIf(breaks, "The last decision that was tried breaks the constraints in some scenarios.")
                .remarkIf(subject.isRelaxed(), Words.RELAXED);
        Decision decision = new Decision(saa.decision(), subject.core(), subject.labels());
        String start = saa.status().isSolved() && !subject.isRelaxed() ? "Decide this" : "The plan is to do this";
        decision.tell(lead, breaks ? "It was this:" : start + " now, before the outcome is known:");
        if (Charts.isFinite(cost)) {
            lead.say(Words.confidently(saa.confidence()) + "the " + measure + " " + Words.lies(cost) + ".")
                    .figure(Words.capital(measure) + ", estimated", Numbers.interval(cost));
        }
        Optional<Spread> spread =
                saa.costs().filter(any -> !breaks).map(costs -> new Spread(costs, saa.sense(), "test scenario"));
        spread.ifPresent(known -> known.tell(lead));
        Worth worth = Worth.of(saa);
        worth.tell(lead);
        double distance = Numbers.difference(saa.decisionGap().high(), cost.middle());
        if (Double.isFinite(distance)) {
            lead.say(Words.confidently(saa.confidence()) + "no other decision can improve the " + measure
                    + (distance == 0 ? "." : " by more than " + Numbers.atMost(distance) + "."));
        }
        decision.show(page);
        spread.ifPresent(known -> known.show(page, Spread.USUAL_LEVEL));
        if (hasWorth()) {
            worth.show(page, List.of())
                    .remarks(remarks(true))
                    .say("Each range holds its true value with " + Numbers.percent(saa.confidence()) + " confidence.");
        }
        return lead;
    }

    private boolean hasDecision() {
        return !saa.decision().isEmpty() && saa.status() != Status.INFEASIBLE && saa.status() != Status.UNBOUNDED;
    }

    private boolean hasWorth() {
        return hasDecision() && !Double.isNaN(saa.ews().low());
    }

    /** The remarks on EVPI and VSS go where those are explained. */
    private List<String> remarks(boolean onWorth) {
        return saa.remarks().stream()
                .filter(remark -> onWorth == (hasWorth() && (remark.contains("EVPI") || remark.contains("VSS"))))
                .toList();
    }

    private void sizes() {
        List<Approximation.Step> steps = saa.history().stream()
                .filter(step -> Charts.isFinite(step.optimum()))
                .toList();
        if (steps.isEmpty()) {
            return;
        }
        List<String> names =
                steps.stream().map(step -> Numbers.of(step.sampleSize())).toList();
        List<List<Double>> ranges =
                steps.stream().map(step -> Charts.ends(step.optimum())).toList();
        page.section(
                        "Interval against sample size",
                        "Each bar is one round's interval around the optimum, from samples of its own."
                                + " Where the bars stop shrinking much, more scenarios buy little.")
                .chart("sizes", Words.axis(page.labels, measure), Map.of("names", names, "ranges", ranges))
                .foldedTable(
                        "All rounds",
                        List.of("Scenarios", "Optimum", "Seconds"),
                        saa.history().stream()
                                .map(step -> List.of(
                                        Numbers.of(step.sampleSize()),
                                        Numbers.interval(step.optimum()),
                                        Numbers.of(step.seconds(), 3)))
                                .toList());
    }
}
