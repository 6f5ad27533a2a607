package org.recourse.internal.results;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Change;
import org.recourse.api.Ray;
import org.recourse.api.Result;

/** Why a result has no optimum, in the sentences that the summary and the report share. */
public final class WhyNot {
    private static final int MOST_CHANGES = 12;
    private static final int MOST_NAMED = 12;

    private WhyNot() {}

    /** Returns a heading and the items below it, or nothing. */
    public static List<String> of(Result result) {
        List<Change> changes = result.leastChange();
        if (!changes.isEmpty()) {
            return Stream.of(
                            Stream.of("The least change that makes it feasible:"),
                            IntStream.range(0, Math.min(changes.size(), MOST_CHANGES))
                                    .mapToObj(k -> words(
                                            changes.get(k),
                                            k == 0
                                                    ? List.of()
                                                    : changes.get(k - 1).causes())),
                            Stream.of("and " + (changes.size() - MOST_CHANGES) + " more; --json gives them all")
                                    .filter(any -> changes.size() > MOST_CHANGES))
                    .flatMap(lines -> lines)
                    .toList();
        }
        return result.ray().map(WhyNot::words).orElse(List.of());
    }

    /** Returns the first names, and how many others there are. */
    public static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private static String words(Change change, List<String> lastCauses) {
        String causes = lastCauses.size() > 1 && change.causes().equals(lastCauses)
                ? "the same outcomes"
                : String.join(", ", change.causes());
        return "let " + change.name() + (change.amount() > 0 ? " exceed" : " fall short of")
                + (change.isBound() ? " its bound by " : " its limit by ")
                + BigDecimal.valueOf(Math.abs(change.amount()))
                        .stripTrailingZeros()
                        .toPlainString()
                + (causes.isEmpty() ? "" : ", for " + causes);
    }

    private static List<String> words(Ray ray) {
        List<String> lines = new ArrayList<>(List.of("Nothing limits these variables, from stage " + ray.stage()
                + ray.scenario().map(scenario -> " in " + scenario).orElse("") + ":"));
        for (int sign : new int[] {1, -1}) {
            List<String> names = ray.moves().keySet().stream()
                    .filter(name -> ray.moves().getOrDefault(name, 0) == sign)
                    .toList();
            if (!names.isEmpty()) {
                lines.add(some(names) + (sign > 0 ? " can rise" : " can fall") + " for ever");
            }
        }
        return lines;
    }
}
