package org.recourse.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.Costs;
import org.recourse.api.Result;
import org.recourse.api.RiskFigures;
import org.recourse.api.Status;
import org.recourse.internal.outline.Labels;
import org.recourse.internal.results.ScenarioLabels;
import org.recourse.internal.results.WhyNot;

/** A result as people read it. */
final class ResultSummary {
    static final String INFEASIBLE_PROGRAM = "No decision meets these constraints together:";

    private static final String INFEASIBLE_ACROSS = "No decision meets these constraints together with the others:";

    static final String INFEASIBLE_DECISION = "The decision is infeasible, or has no recourse, in:";

    private static final int MAX_VALUES = 40;
    private static final int MAX_CONFLICTS = 8;

    private ResultSummary() {}

    static List<String> of(Result result, boolean isEvaluation) {
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of("status", status(result.status(), result.isRelaxed())));
        if (!Double.isNaN(result.objective())) {
            String sense = result.sense().label();
            facts.add(List.of(
                    "objective",
                    Text.number(result.objective()) + " (" + sense
                            + result.interval().map(any -> "; an estimate").orElse("") + ")"));
            result.interval()
                    .ifPresent(interval -> facts.add(List.of(
                            "interval",
                            Text.interval(interval) + " with " + Text.percent(result.confidence()) + " confidence")));
        } else if (ExitCode.of(result.status()) == ExitCode.LIMIT) {
            facts.add(List.of("objective", "none: no feasible decision had been evaluated yet"));
        }
        if (!Double.isNaN(result.bound()) && !isEvaluation) {
            facts.add(List.of("bound", Text.number(result.bound()) + " (gap " + Text.number(result.gap(), 2) + ")"));
        }
        result.reducedSolve()
                .filter(few -> !Double.isNaN(result.objective()))
                .ifPresent(few -> facts.add(List.of(
                        "bound",
                        "none: the decision was found on " + Text.count(few.scenarios(), "scenario")
                                + ", where its objective is " + Text.number(few.objective(), 7))));
        facts.add(List.of(
                "work",
                (result.scenarios() > 0
                                ? Text.count(result.scenarios(), "scenario")
                                : Text.count(result.program().stageCount(), "stage"))
                        + ", " + Text.count(result.iterations(), "iteration") + ", "
                        + Text.count(result.subproblemSolves(), "subproblem solve") + ", "
                        + Text.number(result.seconds(), 3) + " s"));
        result.configuration().forEach((role, choice) -> facts.add(List.of(role, choice)));
        result.engineVersions().forEach((engine, version) -> facts.add(List.of(engine, "version " + version)));
        boolean hasSpread = isEvaluation && result.status().isSolved();
        return Text.sections(List.of(
                Text.table("", facts),
                values("spread over the scenarios", hasSpread ? spread(result.costs()) : Map.of()),
                values("risk", risk(result.risk())),
                AcrossOutput.lines("across scenarios", result, isEvaluation),
                values("decision", result.decision()),
                conflicts(result, isEvaluation)));
    }

    static String status(Status status, boolean isRelaxed) {
        return status.label() + (isRelaxed ? " (relaxed: integrality was left out)" : "");
    }

    static Map<String, Double> risk(Optional<RiskFigures> known) {
        Map<String, Double> figures = new LinkedHashMap<>();
        known.ifPresent(risk -> {
            figures.put("level", risk.level());
            figures.put("mean", risk.mean());
            figures.put("var", risk.valueAtRisk());
            figures.put("cvar", risk.conditionalValueAtRisk());
        });
        return figures;
    }

    static Map<String, Double> spread(Costs costs) {
        Map<String, Double> spread = new LinkedHashMap<>();
        spread.put("standardDeviation", costs.standardDeviation());
        spread.put("best", costs.best());
        spread.put("median", costs.valueAtRisk(0.5));
        spread.put("worst", costs.worst());
        return spread;
    }

    /** Lists a decision. A long one loses its zeros first, and then its end. */
    static List<String> values(String title, Map<String, Double> decision) {
        if (decision.isEmpty()) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        decision.forEach((name, value) -> {
            if (value != 0 || decision.size() <= MAX_VALUES) {
                rows.add(List.of(name, Text.number(value)));
            }
        });
        List<String> lines = new ArrayList<>(List.of(title));
        lines.addAll(Text.table("  ", rows.subList(0, Math.min(rows.size(), MAX_VALUES))));
        if (decision.size() > MAX_VALUES) {
            lines.add("  and " + (decision.size() - lines.size() + 1) + " more, of which "
                    + (decision.size() - rows.size()) + " are zero; --json gives them all");
        }
        return lines;
    }

    /** Says why a solve has no optimum, or an evaluation no cost. */
    static List<String> conflicts(Result result, boolean isEvaluation) {
        if (isEvaluation) {
            return conflicts(INFEASIBLE_DECISION, result);
        }
        List<String> why = WhyNot.of(result, Labels.NONE, Text::number);
        return Text.sections(List.of(
                conflicts(
                        result.program().core().statistics().isEmpty() ? INFEASIBLE_PROGRAM : INFEASIBLE_ACROSS,
                        result),
                IntStream.range(0, why.size())
                        .mapToObj(k -> (k == 0 ? "" : "  ") + why.get(k))
                        .toList()));
    }

    static List<String> conflicts(String heading, Result result) {
        return conflicts(heading, result.conflicts(), new ScenarioLabels(result.program())::of);
    }

    static List<String> conflicts(String heading, List<Conflict> conflicts) {
        return conflicts(heading, conflicts, name -> "scenario " + name);
    }

    private static List<String> conflicts(String heading, List<Conflict> conflicts, UnaryOperator<String> label) {
        if (conflicts.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of(heading));
        for (Conflict conflict : conflicts.subList(0, Math.min(conflicts.size(), MAX_CONFLICTS))) {
            lines.add("  " + WhyNot.of(conflict, label, Labels.NONE));
        }
        if (conflicts.size() > MAX_CONFLICTS) {
            lines.add("  and more scenarios");
        }
        return lines;
    }
}
