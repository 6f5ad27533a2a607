package org.recourse.api.program;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.InputException;

/** Matches a decision given by names to a program. */
final class DecisionValues {
    private static final int MAX_LISTED = 5;

    private DecisionValues() {}

    /** Puts a decision in the order of the first stage's columns, of which it must name all and no others. */
    static double[] inColumnOrder(Program program, Map<String, Double> decision) {
        List<String> columns = IntStream.range(0, program.core().stages().get(0).columnCount())
                .mapToObj(program.core().linear()::columnName)
                .toList();
        Set<String> unknown = new LinkedHashSet<>(decision.keySet());
        columns.forEach(unknown::remove);
        List<String> missing =
                columns.stream().filter(name -> !decision.containsKey(name)).toList();
        if (!unknown.isEmpty()) {
            throw new InputException(
                    "The decision names " + some(unknown) + ", which the first stage does not have." + " Its variables "
                            + (missing.isEmpty() ? "are " + some(columns) : "include " + some(missing)) + ".");
        }
        if (!missing.isEmpty()) {
            throw new InputException("The decision has no value for " + some(missing)
                    + ". Give every first-stage variable one, also if it is 0.");
        }
        double[] values = columns.stream()
                .mapToDouble(name -> decision.getOrDefault(name, Double.NaN))
                .toArray();
        for (int column = 0; column < values.length; column++) {
            if (!Double.isFinite(values[column])) {
                throw new InputException("The decision's " + columns.get(column) + " is not a finite number.");
            }
        }
        return values;
    }

    private static String some(Collection<String> names) {
        return names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }
}
