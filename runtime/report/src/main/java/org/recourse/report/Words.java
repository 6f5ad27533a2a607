package org.recourse.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recourse.api.Conflict;
import org.recourse.api.Result;
import org.recourse.api.Status;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Sense;
import org.recourse.api.risk.Risk;
import org.recourse.internal.outline.Labels;
import org.recourse.internal.results.ScenarioLabels;
import org.recourse.internal.results.WhyNot;

/** The phrases that several kinds of report share. */
final class Words {
    static final String RELAXED = "Variables that must be whole numbers were allowed fractions, so the figures may be"
            + " better than any that can be reached in practice.";
    static final String SAMPLE = "The scenarios are a sample, and these figures hold for that sample. They may"
            + " differ under the distribution that it was drawn from.";

    private static final int MAX_CONFLICTS = 5;

    private Words() {}

    /** Returns what the objective is called within a sentence. */
    static String noun(Labels labels, Sense sense) {
        String text = labels.texts().getOrDefault(Labels.OBJECTIVE, sense == Sense.MINIMIZE ? "cost" : "profit");
        boolean isAcronym = text.length() > 1 && !Character.isLowerCase(text.charAt(1));
        return isAcronym ? text : Character.toLowerCase(text.charAt(0)) + text.substring(1);
    }

    static String noun(Result result) {
        return noun(Labels.of(result.program().scenarios()), result.sense());
    }

    /** Puts the objective's unit after a figure. */
    static String amount(Labels labels, String figure) {
        return (figure + " " + labels.units().getOrDefault(Labels.OBJECTIVE, "")).strip();
    }

    /** Puts the objective's unit after the name of an axis or a column. */
    static String axis(Labels labels, String name) {
        return labels.units().containsKey(Labels.OBJECTIVE) ? amount(labels, name + " in") : name;
    }

    /** Returns what a result's objective and bound measure. */
    static String measure(Result result) {
        boolean isCertain = result.scenarios() == 1;
        return (risk(result).isPresent() ? "risk-adjusted " : isCertain ? "" : "expected ") + noun(result);
    }

    /** Returns the measure of risk, unless it is the expectation. Even a result with no decision names it. */
    static Optional<String> risk(Result result) {
        return Optional.ofNullable(result.configuration().get(Risk.ROLE.name()));
    }

    static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Joins one or more items as a sentence would. */
    static String and(List<String> items) {
        int last = items.size() - 1;
        return (last == 0 ? "" : String.join(", ", items.subList(0, last)) + " and ") + items.get(last);
    }

    /** Says how a run that was cut short ended, to follow its subject. */
    static String ending(Status status) {
        return switch (status) {
            case TIME_LIMIT -> "stopped at its time limit";
            case ITERATION_LIMIT -> "stopped at a limit on its work";
            case INTERRUPTED -> "was interrupted";
            default -> "failed";
        };
    }

    /** Says why a run that has no decision has none. */
    static String noDecision(Labels labels, Status status, Sense sense) {
        return switch (status) {
            case INFEASIBLE -> "No decision meets all the constraints, so the model or its data must change.";
            case UNBOUNDED ->
                "The " + noun(labels, sense) + " can " + (sense == Sense.MINIMIZE ? "fall" : "rise")
                        + " without limit, so no decision is the best. The model probably lacks a constraint.";
            default ->
                "The search " + ending(status) + " before it had a decision with a known " + noun(labels, sense) + ".";
        };
    }

    /** Says where a figure lies, to follow "it". */
    static String lies(Interval interval) {
        String low = Numbers.within(interval.low(), interval);
        String high = Numbers.within(interval.high(), interval);
        if (low.equals(high)) {
            return "is " + low;
        }
        if (Double.isInfinite(interval.high())) {
            return "is at least " + low;
        }
        return Double.isInfinite(interval.low()) ? "is at most " + high : "lies between " + low + " and " + high;
    }

    static String confidently(double level) {
        return "With " + Numbers.percent(level) + " confidence, ";
    }

    /** Gives an estimate, and its interval if it has one. */
    static String estimate(String measure, double mean, Interval interval, double confidence) {
        String estimate = "The " + measure + " is estimated at " + Numbers.within(mean, interval) + ".";
        boolean isKnown = Double.isFinite(interval.low()) || Double.isFinite(interval.high());
        return isKnown ? estimate + " " + confidently(confidence) + "it " + lies(interval) + "." : estimate;
    }

    /** Explains a minus sign, if one of the figures has it. */
    static String sign(Labels labels, Sense sense, double least) {
        return least < 0 && !labels.texts().containsKey(Labels.OBJECTIVE)
                ? "A negative " + noun(labels, sense) + (sense == Sense.MINIMIZE ? " is a gain." : " is a loss.")
                : "";
    }

    static String status(Result result) {
        return result.status().label() + (result.isRelaxed() ? " (relaxed: integrality was left out)" : "");
    }

    /** Returns the rows of a run's details, followed by its settings. */
    static List<List<String>> details(List<List<String>> facts, double seconds, Map<String, String> configuration) {
        List<List<String>> rows = new ArrayList<>(facts);
        rows.add(List.of("Seconds", Numbers.of(seconds, 3)));
        configuration.forEach((role, choice) -> rows.add(List.of(capital(role), choice)));
        return rows;
    }

    static List<String> faults(Result result) {
        return faults(
                result.message(),
                result.conflicts(),
                result.program().core().statistics().isEmpty() ? "" : " with the other constraints",
                new ScenarioLabels(result.program())::of,
                Labels.of(result.program().scenarios()));
    }

    static List<String> faults(Optional<String> message, List<Conflict> conflicts) {
        return faults(message, conflicts, "", name -> "scenario " + name, Labels.NONE);
    }

    /** The conflicts are one remark, since none of them need be one by itself. */
    private static List<String> faults(
            Optional<String> message,
            List<Conflict> conflicts,
            String others,
            UnaryOperator<String> scenarios,
            Labels labels) {
        String all = conflicts.stream()
                .limit(MAX_CONFLICTS)
                .map(conflict -> (conflict.scenario().isEmpty() ? "the " : "") + WhyNot.of(conflict, scenarios, labels))
                .collect(Collectors.joining(
                        "; in ",
                        "These cannot hold together" + others + ". In ",
                        conflicts.size() > MAX_CONFLICTS ? "; and in further scenarios." : "."));
        return Stream.concat(message.stream(), Stream.of(all).filter(any -> !conflicts.isEmpty()))
                .toList();
    }
}
