package org.recourse.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.recourse.api.AcrossConstraint;
import org.recourse.api.Result;
import org.recourse.api.estimation.Interval;

/** The constraints across scenarios, as people and scripts read them. Only an evaluation's values have intervals. */
final class AcrossOutput {
    private AcrossOutput() {}

    static void put(Json json, Result result, boolean isEvaluation) {
        if (result.acrossScenarios().isEmpty()) {
            return;
        }
        json.putObjects("acrossScenarios", result.acrossScenarios(), constraint -> item -> {
            item.put("name", constraint.name());
            item.put("value", constraint.value());
            item.put("limits", constraint.limits());
            item.put("holds", constraint.holds());
            if (isEvaluation) {
                item.put("interval", constraint.interval());
            } else {
                item.put("dual", constraint.dual());
            }
        });
    }

    static List<String> lines(String title, Result result, boolean isEvaluation) {
        List<List<String>> rows = new ArrayList<>();
        for (AcrossConstraint constraint : result.acrossScenarios()) {
            String more = isEvaluation
                    ? Text.interval(constraint.interval()) + " with " + Text.percent(result.confidence())
                            + " confidence"
                    : Double.isNaN(constraint.dual()) ? "" : "dual " + Text.number(constraint.dual());
            rows.add(List.of(
                    constraint.name(),
                    Text.number(constraint.value(), 7),
                    (constraint.holds() ? "meets " : "misses ") + limits(constraint.limits()),
                    more));
        }
        return rows.isEmpty()
                ? List.of()
                : Stream.concat(Stream.of(title), Text.table("  ", rows).stream())
                        .toList();
    }

    private static String limits(Interval limits) {
        if (Double.isInfinite(limits.low())) {
            return "<= " + Text.number(limits.high());
        }
        return Double.isInfinite(limits.high()) ? ">= " + Text.number(limits.low()) : Text.interval(limits);
    }
}
