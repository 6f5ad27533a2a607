package org.recourse.model;

import java.util.List;
import org.recourse.api.program.RandomEntry;
import org.recourse.model.text.Messages;

/** Describes the numbers of a core in the model's own names. */
record EntryNames(List<String> columns, List<String> rows) {
    /** Returns whether a number can stand at a place. Only a limit can be infinite, on its open side. */
    static boolean allows(RandomEntry entry, double value) {
        return switch (entry.target()) {
            case ROW_LOWER, COLUMN_LOWER -> value < Double.POSITIVE_INFINITY;
            case ROW_UPPER, COLUMN_UPPER -> value > Double.NEGATIVE_INFINITY;
            case CONSTANT, COST, COEFFICIENT -> Double.isFinite(value);
        };
    }

    /** Completes a sentence on what makes a place take a value that it does not allow. */
    String misfit(RandomEntry entry, double value) {
        String place = switch (entry.target()) {
            case CONSTANT -> "the objective's constant";
            case COST -> "the cost of " + column(entry);
            case COEFFICIENT -> "the coefficient of " + column(entry) + " in " + row(entry);
            case ROW_LOWER, ROW_UPPER -> "a limit of " + row(entry);
            case COLUMN_LOWER, COLUMN_UPPER -> "a bound of " + column(entry);
        };
        return place + (Double.isNaN(value) ? " undefined" : " infinite")
                + ". Look for a division by zero, an overflow, or a root or logarithm of a negative number.";
    }

    private String column(RandomEntry entry) {
        return Messages.quote(columns.get(entry.column()));
    }

    private String row(RandomEntry entry) {
        return Messages.quote(rows.get(entry.row()));
    }
}
