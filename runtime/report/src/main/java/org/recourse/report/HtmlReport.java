package org.recourse.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Analysis;
import org.recourse.api.Result;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.CostEstimate;
import org.recourse.api.staged.Simulation;
import org.recourse.internal.results.SweepTable;

/** Writes a result as one HTML page, which holds its own charts and makes no network request. */
public final class HtmlReport {
    private HtmlReport() {}

    public static String of(String title, Result result) {
        return of(Subject.named(title), result);
    }

    /** Reports a solve. Unless it was cut short, its strategy is simulated, or else each scenario solved once more. */
    public static String of(Subject subject, Result result) {
        return of(subject, result, Additions.NONE);
    }

    public static String of(Subject subject, Result result, Additions additions) {
        return new SolvePage(subject.about(result), result, Optional.empty(), additions).html();
    }

    /** Reports a sweep, from the values of what was swept in each of its results. */
    public static String sweeping(String title, List<Map<String, Double>> points, List<Result> results) {
        return of(Subject.named(title), new SweepTable(points, results));
    }

    public static String of(Subject subject, SweepTable sweep) {
        return new SweepPage(subject.about(sweep.runs().get(0).result()), sweep).html();
    }

    public static String of(String title, Analysis analysis) {
        return of(Subject.named(title), analysis);
    }

    /** Reports an analysis, with the solution that it rests on. */
    public static String of(Subject subject, Analysis analysis) {
        return new SolvePage(
                        subject.about(analysis.solution()), analysis.solution(), Optional.of(analysis), Additions.NONE)
                .html();
    }

    public static String of(String title, Simulation simulation) {
        return of(Subject.named(title), simulation);
    }

    /** Reports a simulation of a strategy. */
    public static String of(Subject subject, Simulation simulation) {
        return SimulationPage.html(subject, simulation);
    }

    public static String of(String title, Approximation saa) {
        return of(Subject.named(title), saa);
    }

    /** Reports a sample average approximation. */
    public static String of(Subject subject, Approximation saa) {
        return new ApproximationPage(subject, saa).html();
    }

    /** Reports the evaluation of a decision on listed scenarios. */
    public static String evaluating(Subject subject, Map<String, Double> decision, Result evaluation) {
        return new EvaluationPage(subject.about(evaluation), decision, Optional.of(evaluation)).html(evaluation);
    }

    /**
     * Reports a decision's estimated cost under a distribution.
     *
     * @param sample the decision's evaluation on other draws, which gives the range of outcomes
     */
    public static String evaluating(
            Subject subject, Map<String, Double> decision, CostEstimate estimate, Optional<Result> sample) {
        return new EvaluationPage(subject, decision, sample).html(estimate, sample);
    }

    /**
     * Reports several solves of one program.
     *
     * @param results by the labels to show, in order
     */
    public static String comparing(String title, Map<String, Result> results) {
        return comparing(Subject.named(title), results);
    }

    public static String comparing(Subject subject, Map<String, Result> results) {
        return ComparisonPage.html(subject, results);
    }
}
