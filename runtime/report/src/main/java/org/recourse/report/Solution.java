package org.recourse.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.Result;
import org.recourse.api.RiskFigures;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.LinearProgram;
import org.recourse.internal.outline.Outline;

/** The figures of a solve or an evaluation, under the names that are true of them. */
final class Solution {
    private final Result result;
    private final Optional<Spread> spread;
    private final Optional<RiskFigures> risk;
    private final double magnitude;

    /** Takes the outcomes in the scenarios, if they are known. */
    Solution(Result result, Optional<Spread> spread) {
        this.result = result;
        this.spread = spread;
        risk = result.risk();
        LinearProgram linear = result.program().core().linear();
        Map<String, Double> decision = result.decision();
        double firstStage = IntStream.range(0, decision.size())
                .mapToDouble(at -> Math.abs(linear.cost(at) * decision.getOrDefault(linear.columnName(at), 0.0)))
                .sum();
        magnitude = Math.max(firstStage, spread.map(Spread::magnitude).orElse(0.0));
    }

    double objective() {
        return Numbers.dusted(result.objective(), magnitude);
    }

    double bound() {
        return Numbers.dusted(result.bound(), magnitude);
    }

    /** Returns by how much another decision could be better, or NaN if that is not known. */
    double distance() {
        return Numbers.difference(Math.abs(objective() - bound()), objective());
    }

    /** Tells the objective, and the range of outcomes around it. The words say where its figures hold, if need be. */
    void tell(Section lead, String where) {
        String measure = Words.measure(result);
        String value = result.interval()
                .map(interval -> Numbers.within(objective(), interval))
                .orElse(Numbers.of(objective()));
        Optional<String> mean = risk.map(figures -> Numbers.of(Numbers.dusted(figures.mean(), magnitude)));
        lead.say(
                        result.interval()
                                .map(interval -> Words.estimate(measure, objective(), interval, result.confidence()))
                                .orElse("The " + measure + " is " + Words.amount(lead.labels, value) + "."),
                        Words.risk(result).isEmpty()
                                ? ""
                                : "It counts the outcomes by the chosen measure of risk ("
                                        + Words.risk(result).get() + "), in place of their mean"
                                        + (risk.isPresent() ? "." : ", stage by stage."),
                        mean.map(text -> "The expected " + Words.noun(result) + " is " + text + ".")
                                .orElse(""),
                        spread.isEmpty() && result.strategy().isEmpty()
                                ? Words.sign(lead.labels, result.sense(), objective())
                                : "")
                .figure(Words.capital(measure) + where + (result.interval().isPresent() ? ", estimated" : ""), value);
        mean.ifPresent(text -> lead.figure("Expected " + Words.noun(result) + where, text));
        spread.ifPresent(known -> known.tell(lead));
    }

    /**
     * Shows the constraints across scenarios, if there are any. An evaluation's have intervals, and a solve's duals.
     */
    void showConstraints(Page page, boolean isEvaluation) {
        List<List<String>> rows = result.acrossScenarios().stream()
                .map(constraint -> List.of(
                        page.labels.caption(constraint.name()),
                        Numbers.of(constraint.value()),
                        limits(constraint.limits()),
                        constraint.holds() ? "yes" : "no",
                        isEvaluation
                                ? Numbers.of(constraint.interval().low()) + " to "
                                        + Numbers.of(constraint.interval().high())
                                : Numbers.of(constraint.dual())))
                .toList();
        if (!rows.isEmpty()) {
            page.section(
                            "Across the scenarios",
                            isEvaluation
                                    ? "If the scenarios are independent draws, the true value is likely to"
                                            + " lie in the interval."
                                    : "These values hold for the scenarios that were solved. The dual is"
                                            + " what a unit more on the limit adds to the objective.")
                    .table(List.of("Constraint", "Value", "Limit", "Met", isEvaluation ? "Interval" : "Dual"), rows);
        }
    }

    private static String limits(Interval limits) {
        if (Double.isInfinite(limits.low())) {
            return "at most " + Numbers.of(limits.high());
        }
        return Double.isInfinite(limits.high())
                ? "at least " + Numbers.of(limits.low())
                : Numbers.of(limits.low()) + " to " + Numbers.of(limits.high());
    }

    void showSpread(Page page) {
        spread.ifPresent(known -> known.show(page, risk.map(RiskFigures::level).orElse(Spread.USUAL_LEVEL)));
    }

    /** Returns the rows of the details. An evaluation's bound says nothing of other decisions, and is left out. */
    List<List<String>> details(boolean withBound) {
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of("Status", Words.status(result)));
        facts.add(List.of(
                "Objective",
                Numbers.of(objective(), 10) + " (" + result.sense().label()
                        + (result.interval().isPresent() ? "; an estimate)" : ")")));
        if (withBound) {
            double gap = distance() == 0 ? 0 : result.gap();
            facts.add(List.of("Bound", Numbers.of(bound(), 10) + " (gap " + Numbers.of(gap, 2) + ")"));
        }
        facts.add(List.of("Stages", Numbers.of(Outline.writtenStages(result.program()))));
        facts.add(List.of("Scenarios", result.scenarios() > 0 ? Numbers.of(result.scenarios()) : "too many to list"));
        facts.add(List.of("Rounds", Numbers.of(result.iterations())));
        return Words.details(facts, result.seconds(), result.configuration());
    }
}
