package org.recourse.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.recourse.api.Analysis;
import org.recourse.api.Result;
import org.recourse.api.Status;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.Interval;
import org.recourse.api.staged.Simulation;

/** Writes a result as one HTML page, which holds its own charts and makes no network request. */
public final class HtmlReport {
    private static final int FAN_PATHS = 400;

    private HtmlReport() {}

    /** Reports a solve. Unless it was cut short, its strategy is simulated, or else each scenario solved once more. */
    public static String of(String title, Result result) {
        Page page = new Page(title, "The best decision found, and the bound that says how good it is.");
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of("Status", Words.status(result)));
        facts.add(List.of(
                "Objective",
                Words.number(result.objective()) + " (" + result.sense().label()
                        + result.interval().map(any -> "; an estimate").orElse("") + ")"));
        result.interval().ifPresent(interval -> facts.add(Words.confidence(interval, result.confidence())));
        facts.add(List.of("Bound", Words.number(result.bound()) + " (gap " + Words.number(result.gap(), 2) + ")"));
        result.risk().ifPresent(risk -> facts.addAll(Words.risk(risk, result.sense())));
        facts.add(List.of(
                "Work",
                (result.scenarios() > 0
                                ? result.scenarios() + " scenarios"
                                : result.program().stageCount() + " stages") + " in "
                        + Words.number(result.seconds(), 3) + " s"));
        facts.add(List.of("Method", Words.configuration(result.configuration())));
        page.section("Result", Words.objective(result) + " No decision can do better than the bound.")
                .table(List.of(), facts)
                .remarks(Words.faults(result.message(), result.conflicts()));
        addSolution(page, result, result.status());
        return page.html();
    }

    /** Reports a simulation of a strategy. */
    public static String of(String title, Simulation simulation) {
        Page page = new Page(title, "What a strategy does over time.");
        String unit = Words.unit(simulation.sense());
        page.section("Result", "The mean over the paths is an estimate of the strategy's expected " + unit + ".")
                .table(
                        List.of(),
                        List.of(
                                List.of("Status", simulation.status().label()),
                                List.of("Mean " + unit, Words.number(simulation.mean())),
                                Words.confidence(simulation.interval(), simulation.confidence()),
                                List.of(
                                        "Nine paths in ten",
                                        Words.number(simulation.quantiles().get(0), 6) + " to "
                                                + Words.number(
                                                        simulation.quantiles().get(4), 6)),
                                List.of(
                                        "Paths",
                                        simulation.paths() + ", of which " + simulation.infeasiblePaths()
                                                + " are infeasible")))
                .remarks(simulation.message().stream().toList());
        Charts.fans(page, simulation);
        return page.html();
    }

    /** Reports an analysis, with the solution that it rests on. */
    public static String of(String title, Analysis analysis) {
        Result solution = analysis.solution();
        Page page = new Page(title, "What uncertainty costs, and what modelling it gains.");
        page.section(
                        "Result",
                        "The status is " + analysis.status().label() + ", over " + solution.scenarios() + " scenarios.")
                .table(
                        List.of(),
                        List.of(
                                List.of("VRP", Words.number(analysis.vrp()), "The optimum of the stochastic program"),
                                List.of("EWS", Words.number(analysis.ews()), Words.EWS),
                                List.of("EVPI", Words.number(analysis.evpi()), Words.EVPI),
                                List.of("EV", Words.number(analysis.ev()), "The optimum for the mean scenario"),
                                List.of("EEV", Words.number(analysis.eev()), Words.EEV),
                                List.of("VSS", Words.number(analysis.vss()), Words.VSS)))
                .remarks(Words.faults(
                        analysis.message(),
                        analysis.evEvaluation().orElse(solution).conflicts()));
        Charts.values(
                page,
                solution.sense(),
                Stream.of(analysis.ews(), analysis.vrp(), analysis.eev())
                        .map(value -> new Interval(value, value))
                        .toList());
        addSolution(page, solution, analysis.status());
        return page.html();
    }

    /** Reports a sample average approximation. */
    public static String of(String title, Approximation saa) {
        Page page = new Page(title, "A decision under a distribution, by sample average approximation.");
        String unit = Words.unit(saa.sense());
        page.section(
                        "Result",
                        "The status is " + saa.status().label() + ", with " + saa.sampleSize()
                                + " scenarios in each instance." + " Each interval holds its true value with "
                                + Words.number(100 * saa.confidence(), 10) + "% confidence.")
                .table(
                        List.of(),
                        Stream.of(
                                        Words.row(
                                                "Optimum",
                                                saa.optimum(),
                                                "The best expected " + unit + " of any decision (VRP)"),
                                        Words.row(
                                                "Decision",
                                                saa.decisionCost(),
                                                "The expected " + unit + " of the decision below"),
                                        Words.row("Gap", saa.decisionGap(), "How much worse than the optimum that is"),
                                        Words.row("EWS", saa.ews(), Words.EWS),
                                        Words.row("EVPI", saa.evpi(), Words.EVPI),
                                        Words.row("EEV", saa.eev(), Words.EEV),
                                        Words.row("VSS", saa.vss(), Words.VSS))
                                .flatMap(Optional::stream)
                                .toList())
                .remarks(saa.remarks())
                .remarks(Words.faults(saa.message(), saa.conflicts()));
        Charts.decision(page, saa.decision());
        Charts.sizes(page, saa);
        Charts.values(page, saa.sense(), List.of(saa.ews(), saa.optimum(), saa.eev()));
        saa.costs().ifPresent(costs -> Histogram.add(page, saa.sense(), costs));
        return page.html();
    }

    /**
     * Reports several solves of one program.
     *
     * @param results by the labels to show, in order
     */
    public static String comparing(String title, Map<String, Result> results) {
        Page page = new Page(title, "Several ways to solve one program.");
        List<List<String>> rows = new ArrayList<>();
        Map<String, Double> seconds = new LinkedHashMap<>();
        results.forEach((label, result) -> {
            rows.add(List.of(
                    label,
                    Words.status(result),
                    Words.number(result.objective())
                            + (Words.isAverse(result) ? " (risk-adjusted)" : "")
                            + result.interval().map(any -> " (an estimate)").orElse(""),
                    Words.number(result.bound()),
                    String.valueOf(result.iterations()),
                    String.valueOf(result.subproblemSolves()),
                    Words.number(result.seconds(), 3)));
            seconds.put(label, result.seconds());
        });
        page.section("Result", "The optimum lies between each run's objective and its bound.")
                .table(List.of("Run", "Status", "Objective", "Bound", "Rounds", "Solves", "Seconds"), rows);
        Charts.bars(
                page.section("Time", "A shorter bar is faster, among runs that reached the same status."),
                "seconds",
                seconds);
        Charts.progress(page, results);
        results.values().stream()
                .filter(result -> !Double.isNaN(result.objective()))
                .min(Comparator.comparingDouble(result -> result.sense().sign() * result.objective()))
                .ifPresent(best -> Charts.decision(page, best.decision()));
        return page.html();
    }

    private static void addSolution(Page page, Result result, Status whole) {
        Charts.decision(page, result.decision());
        Charts.progress(page, Map.of("", result));
        if (result.strategy().isPresent() && whole != Status.INTERRUPTED) {
            Charts.fans(page, result.strategy().get().simulate(FAN_PATHS));
        } else if (whole.isSolved() && result.scenarios() > 1) {
            Histogram.add(page, result.sense(), result.costs());
        }
    }
}
