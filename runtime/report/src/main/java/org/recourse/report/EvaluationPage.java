package org.recourse.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Result;
import org.recourse.api.Status;
import org.recourse.api.estimation.CostEstimate;
import org.recourse.api.program.Sense;

/** The report on a given decision. It claims nothing about other decisions. */
final class EvaluationPage {
    private final Subject subject;
    private final Decision decision;
    private final Page page;

    /** An evaluation that has the decision has it without rounding dust. */
    EvaluationPage(Subject subject, Map<String, Double> given, Optional<Result> evaluation) {
        this.subject = subject;
        decision = new Decision(
                evaluation
                        .map(Result::decision)
                        .filter(values -> !values.isEmpty())
                        .orElse(given),
                subject.core(),
                subject.labels());
        page = new Page(subject, "What may come of a given decision. It was not compared with any other.");
    }

    String html(Result result) {
        boolean isKnown = !Double.isNaN(result.objective());
        Section lead = lead(result.status(), isKnown, result.sense());
        Solution solution = new Solution(result, spread(result, "scenario"));
        if (isKnown) {
            solution.tell(lead, "");
        }
        lead.remarks(Words.faults(result)).remarkIf(isKnown && subject.isSample(), Words.SAMPLE);
        result.acrossScenarios()
                .forEach(constraint -> lead.remarkIf(
                        !constraint.holds(), "It misses “" + constraint.name() + "” on these scenarios."));
        decision.show(page);
        solution.showConstraints(page, true);
        solution.showSpread(page);
        page.details(solution.details(false));
        return page.html();
    }

    /** The estimate gives the mean, and the evaluation of a sample, if there is one, the range of outcomes. */
    String html(CostEstimate estimate, Optional<Result> sample) {
        Optional<Result> broken = sample.filter(result -> result.status() == Status.INFEASIBLE);
        Status status = broken.map(Result::status).orElse(estimate.status());
        boolean isKnown = status != Status.INFEASIBLE && Double.isFinite(estimate.mean());
        Section lead = lead(status, isKnown, estimate.sense());
        String measure = "expected " + Words.noun(page.labels, estimate.sense());
        Optional<Spread> spread = sample.filter(any -> isKnown || status.isCutShort())
                .flatMap(found -> spread(found, "further scenario"));
        if (isKnown) {
            lead.say(
                            Words.estimate(measure, estimate.mean(), estimate.interval(), estimate.confidence()),
                            "That rests on " + Numbers.count(estimate.draws(), "scenario") + ".",
                            spread.isEmpty() ? Words.sign(page.labels, estimate.sense(), estimate.mean()) : "")
                    .figure(
                            Words.capital(measure) + ", estimated",
                            Numbers.within(estimate.mean(), estimate.interval()));
        }
        spread.ifPresent(known -> known.tell(lead));
        lead.remarks(
                Words.faults(estimate.message(), broken.map(Result::conflicts).orElse(estimate.conflicts())));
        decision.show(page);
        spread.ifPresent(known -> known.show(page, Spread.USUAL_LEVEL));
        page.details(Words.details(
                List.of(List.of("Status", estimate.status().label()), List.of("Draws", Numbers.of(estimate.draws()))),
                estimate.seconds(),
                estimate.configuration()));
        return page.html();
    }

    private Section lead(Status status, boolean isKnown, Sense sense) {
        String unit = Words.noun(page.labels, sense);
        Section lead = page.lead(
                status == Status.INFEASIBLE
                        ? "This decision does not work"
                        : isKnown ? "What this decision gives" : "No figure for this decision");
        if (status == Status.INFEASIBLE) {
            lead.say("It breaks a constraint, either at once or in a scenario where nothing can make up for it.");
        } else if (status == Status.UNBOUNDED) {
            lead.say("In some scenario the " + unit + " has no limit. The model probably lacks a constraint.");
        } else if (status.isCutShort()) {
            lead.remark("The evaluation " + Words.ending(status)
                    + (isKnown ? ", so it covers fewer scenarios than were asked for." : " before it had a figure."));
        }
        lead.remarkIf(subject.isRelaxed(), Words.RELAXED);
        decision.tell(lead, "The decision that was given:");
        return lead;
    }

    private static Optional<Spread> spread(Result result, String noun) {
        return result.status().isSolved() && result.scenarios() > 1
                ? Optional.of(new Spread(result.costs(), result.sense(), noun))
                : Optional.empty();
    }
}
