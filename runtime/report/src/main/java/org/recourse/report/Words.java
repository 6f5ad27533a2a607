package org.recourse.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recourse.api.Conflict;
import org.recourse.api.Result;
import org.recourse.api.RiskFigures;
import org.recourse.api.Strategy;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Sense;

/** Numbers and phrases as a report shows them. */
final class Words {
    static final String EWS = "The expected optimum if the scenario were known in advance";
    static final String EVPI = "What that knowledge would be worth";
    static final String EEV = "The expected result of planning for the mean scenario";
    static final String VSS = "What the stochastic optimum gains over that plan";

    private static final int MAX_CONFLICTS = 5;
    private static final int MAX_CONSTRAINTS = 12;

    private Words() {}

    static String unit(Sense sense) {
        return sense == Sense.MINIMIZE ? "cost" : "profit";
    }

    /** Returns what a result's objective and bound measure. */
    static String unit(Result result) {
        return (isAverse(result) ? "risk-adjusted " : "") + unit(result.sense());
    }

    static boolean isAverse(Result result) {
        return result.risk().isPresent()
                || result.strategy().flatMap(Strategy::risk).isPresent();
    }

    /** Returns a table's row for a confidence interval. */
    static List<String> confidence(Interval interval, double level) {
        return List.of(number(100 * level, 10) + "% interval", interval(interval));
    }

    static String status(Result result) {
        return result.status().label() + (result.isRelaxed() ? " (relaxed: integrality was left out)" : "");
    }

    static String objective(Result result) {
        if (Double.isNaN(result.objective())) {
            return "There is no decision with a known objective.";
        }
        String sample = result.strategy()
                .flatMap(Strategy::stageSampling)
                .map(sampling ->
                        " It and the bound are those of " + sampling.size() + " sampled outcomes in each stage.")
                .orElse("");
        if (result.interval().isPresent()) {
            return "The objective is an estimate of the strategy's " + (isAverse(result) ? "" : "expected ")
                    + unit(result) + ", from fresh paths." + sample;
        }
        return (isAverse(result)
                        ? "The objective is the decision's " + unit(result)
                                + ", by the risk measure named under Method."
                        : "The objective is the decision's true expected " + unit(result) + ".")
                + sample;
    }

    /** Returns a table's rows for the parts of a risk-averse result. */
    static List<List<String>> risk(RiskFigures risk, Sense sense) {
        String level = " at level " + number(risk.level());
        return List.of(
                List.of("Expected " + unit(sense), number(risk.mean())),
                List.of("VaR" + level, number(risk.valueAtRisk())),
                List.of("CVaR" + level, number(risk.conditionalValueAtRisk())));
    }

    static String number(double value) {
        return number(value, 8);
    }

    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not known" : value < 0 ? "−∞" : "∞";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15);
        return (plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT)).replace('-', '−');
    }

    static String interval(Interval interval) {
        // Enough digits to show two of the width, and no more than that deserves.
        double ratio = Math.max(Math.abs(interval.low()), Math.abs(interval.high())) / interval.width();
        int digits = Double.isFinite(ratio) ? Math.max(3, Math.min(10, 3 + (int) Math.log10(ratio))) : 8;
        String low = number(interval.low(), digits);
        String high = number(interval.high(), digits);
        return low.equals(high) ? low : low + " to " + high;
    }

    /** Returns a table's row for an interval, if it is known. */
    static Optional<List<String>> row(String name, Interval interval, String meaning) {
        return Double.isNaN(interval.low())
                ? Optional.empty()
                : Optional.of(List.of(name, interval(interval), meaning));
    }

    static String configuration(Map<String, String> choices) {
        return choices.entrySet().stream()
                .map(choice -> choice.getKey() + " " + choice.getValue())
                .collect(Collectors.joining("; "));
    }

    static List<String> faults(Optional<String> message, List<Conflict> conflicts) {
        return Stream.concat(
                        message.stream(),
                        conflicts.stream().limit(MAX_CONFLICTS).map(Words::conflict))
                .toList();
    }

    private static String conflict(Conflict conflict) {
        List<String> names = conflict.constraints();
        return "In " + conflict.scenario().map(name -> "scenario " + name).orElse("the first stage")
                + ", these cannot hold: " + String.join(", ", names.subList(0, Math.min(names.size(), MAX_CONSTRAINTS)))
                + (names.size() > MAX_CONSTRAINTS ? " and more." : ".");
    }
}
