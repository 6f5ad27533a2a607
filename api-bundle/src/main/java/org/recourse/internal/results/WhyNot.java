package org.recourse.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Change;
import org.recourse.api.Conflict;
import org.recourse.api.Ray;
import org.recourse.api.Result;
import org.recourse.internal.outline.Labels;

/** Why a result has no optimum, in the sentences that the summary and the report share. */
public final class WhyNot {
    private static final int MOST_CHANGES = 12;
    private static final int MOST_NAMED = 12;

    private WhyNot() {}

    /** Returns a heading and the items below it, or nothing, with these labels and this way to write a number. */
    public static List<String> of(Result result, Labels labels, DoubleFunction<String> number) {
        List<Change> changes = result.leastChange();
        if (!changes.isEmpty()) {
            return Stream.of(
                            Stream.of("The least change that makes it feasible:"),
                            IntStream.range(0, Math.min(changes.size(), MOST_CHANGES))
                                    .mapToObj(k -> words(
                                            changes.get(k),
                                            k == 0
                                                    ? List.of()
                                                    : changes.get(k - 1).causes(),
                                            labels,
                                            number)),
                            Stream.of("and " + (changes.size() - MOST_CHANGES) + " more; --json gives them all")
                                    .filter(any -> changes.size() > MOST_CHANGES))
                    .flatMap(lines -> lines)
                    .toList();
        }
        return result.ray().map(ray -> words(ray, labels)).orElse(List.of());
    }

    /** Returns a conflict in a few words, given those for its scenario. */
    public static String of(Conflict conflict, UnaryOperator<String> scenarios, Labels labels) {
        return conflict.scenario().map(scenarios).orElse("first stage")
                + (conflict.constraints().isEmpty()
                        ? ""
                        : ": "
                                + some(conflict.constraints().stream()
                                        .map(labels::caption)
                                        .toList()));
    }

    /** Returns the first names, and how many others there are. */
    public static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private static String words(Change change, List<String> lastCauses, Labels labels, DoubleFunction<String> number) {
        String causes = lastCauses.size() > 1 && change.causes().equals(lastCauses)
                ? "the same outcomes"
                : String.join(", ", change.causes());
        return "let " + labels.caption(change.name()) + (change.amount() > 0 ? " exceed" : " fall short of")
                + (change.isBound() ? " its bound by " : " its limit by ")
                + number.apply(Math.abs(change.amount()))
                + (causes.isEmpty() ? "" : ", because of " + causes);
    }

    private static List<String> words(Ray ray, Labels labels) {
        List<String> lines = new ArrayList<>(List.of("Nothing limits these variables, from stage " + ray.stage()
                + ray.scenario().map(scenario -> " in " + scenario).orElse("") + ":"));
        for (int sign : new int[] {1, -1}) {
            List<String> names = ray.moves().keySet().stream()
                    .filter(name -> ray.moves().getOrDefault(name, 0) == sign)
                    .map(labels::caption)
                    .toList();
            if (!names.isEmpty()) {
                lines.add(some(names) + (sign > 0 ? " can rise" : " can fall") + " for ever");
            }
        }
        return lines;
    }
}
