package org.recourse.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Statistic;
import org.recourse.api.structure.Listing;

/** Writes a linear program as formulas, leaving out the middle of whatever is too long to read. */
final class AlgebraicText {
    private final LinearProgram linear;
    private final int maxLines;
    private final int maxTerms;

    private AlgebraicText(LinearProgram linear, boolean full) {
        this.linear = linear;
        maxLines = full ? Integer.MAX_VALUE : 30;
        maxTerms = full ? Integer.MAX_VALUE : 24;
    }

    static List<String> of(Listing listing, boolean full) {
        LinearProgram linear = listing.linear();
        AlgebraicText text = new AlgebraicText(linear, full);
        List<String> lines = new ArrayList<>(
                List.of(listing.title(), "=".repeat(listing.title().length())));
        lines.add(linear.sense().name().toLowerCase(Locale.ROOT) + " " + text.objective());
        lines.add("subject to");
        SparseMatrix rows = linear.matrix().transposed();
        lines.addAll(text.shortened(linear.rowCount(), row -> text.constraint(rows, row), "constraint"));
        int known = listing.knownColumns();
        lines.addAll(text.shortened(linear.columnCount() - known, column -> text.limits(known + column), "variable"));
        return lines;
    }

    static String of(Statistic statistic, LinearProgram linear) {
        boolean isChance = statistic.kind() == Statistic.Kind.PROBABILITY;
        return linear.columnName(statistic.column()) + " = "
                + statistic.kind().name().toLowerCase(Locale.ROOT)
                + statistic.arguments().stream()
                        .map(argument -> linear.columnName(argument) + (isChance ? " >= 0" : ""))
                        .collect(Collectors.joining(" and ", "(", ""))
                + (statistic.kind() == Statistic.Kind.CVAR ? ", " + Text.number(statistic.parameter()) + ")" : ")");
    }

    private List<String> shortened(int count, IntFunction<String> line, String noun) {
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            if (count > maxLines && index == maxLines / 2) {
                lines.add("  ... " + Text.count(count - index - 2, "more " + noun));
                index = count - 2;
            }
            lines.add("  " + line.apply(index));
        }
        return lines;
    }

    private String objective() {
        int[] columns = IntStream.range(0, linear.columnCount())
                .filter(column -> linear.cost(column) != 0)
                .toArray();
        double constant = linear.constant();
        String squares =
                sum(linear.curvedColumns(), column -> linear.sense().sign() * linear.curvature(column) / 2, "^2");
        String terms = sum(columns, linear::cost, "");
        terms += terms.isEmpty() || squares.isEmpty()
                ? squares
                : squares.startsWith("-") ? " - " + squares.substring(1) : " + " + squares;
        if (terms.isEmpty()) {
            return Text.number(constant);
        }
        return constant == 0 ? terms : terms + (constant < 0 ? " - " : " + ") + Text.number(Math.abs(constant));
    }

    private String constraint(SparseMatrix rows, int row) {
        int[] columns = IntStream.range(rows.start(row), rows.end(row))
                .filter(entry -> rows.value(entry) != 0)
                .map(rows::row)
                .toArray();
        String terms = columns.length == 0 ? "0" : sum(columns, column -> rows.get(column, row), "");
        return linear.rowName(row) + ": " + between(linear.rowLower(row), terms, linear.rowUpper(row));
    }

    private String limits(int column) {
        return between(linear.columnLower(column), linear.columnName(column), linear.columnUpper(column))
                + (linear.isInteger(column) ? ", integer" : "");
    }

    private String sum(int[] columns, IntToDoubleFunction coefficient, String power) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < columns.length; k++) {
            if (columns.length > maxTerms && k == maxTerms / 4) {
                text.append(" + ... (")
                        .append(Text.count(columns.length - k - 1, "more term"))
                        .append(')');
                k = columns.length - 1;
            }
            double value = coefficient.applyAsDouble(columns[k]);
            text.append(k == 0 ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + "));
            text.append(Math.abs(value) == 1 ? "" : Text.number(Math.abs(value)) + " ");
            text.append(linear.columnName(columns[k])).append(power);
        }
        return text.toString();
    }

    private static String between(double lower, String middle, double upper) {
        if (lower == upper) {
            return middle + " = " + Text.number(lower);
        }
        if (Double.isFinite(upper)) {
            return (Double.isFinite(lower) ? Text.number(lower) + " <= " : "") + middle + " <= " + Text.number(upper);
        }
        return middle + (Double.isFinite(lower) ? " >= " + Text.number(lower) : " free");
    }
}
