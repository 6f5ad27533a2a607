package org.recourse.model.smps;

import org.recourse.model.text.Messages;

/**
 * A number of the core file that the stoch file changes.
 *
 * @param row the core file's row, or -1
 * @param column the core file's column, or -1
 * @param stage the stage that it belongs to; the objective's constant belongs to the last
 */
record Place(Kind kind, int row, int column, int stage, double coreValue) {
    /** What the number is. A CONSTANT is the right-hand side of the objective, and so minus its constant term. */
    enum Kind {
        SIDE,
        RANGE,
        CONSTANT,
        COST,
        LOWER,
        UPPER,
        COEFFICIENT
    }

    /** Returns whether this is in the constraints, which must be known when their stage decides. A cost need not. */
    boolean constrains() {
        return kind != Kind.COST && kind != Kind.CONSTANT;
    }

    /** Returns whether this is in the first stage's constraints, where only a certain value can stand. */
    boolean mustBeCertain() {
        return stage == 0 && constrains();
    }

    boolean allows(double value, MpsModel model) {
        return switch (kind) {
            case SIDE -> !Double.isNaN(value) && model.rows.get(row).type.allows(value);
            case RANGE -> !Double.isNaN(value);
            case LOWER -> value < Double.POSITIVE_INFINITY;
            case UPPER -> value > Double.NEGATIVE_INFINITY;
            case CONSTANT, COST, COEFFICIENT -> Double.isFinite(value);
        };
    }

    /** Returns the heading of this place in a file of paths. */
    String heading(MpsModel model) {
        return switch (kind) {
            case SIDE, CONSTANT -> model.rowNames.name(row);
            case RANGE -> model.rowNames.name(row) + ":range";
            case COST -> model.columnNames.name(column) + ":cost";
            case LOWER -> model.columnNames.name(column) + ":least";
            case UPPER -> model.columnNames.name(column) + ":most";
            case COEFFICIENT -> model.columnNames.name(column) + ":" + model.rowNames.name(row);
        };
    }

    String describe(MpsModel model) {
        String ofRow = row < 0 ? "" : Messages.quote(model.rowNames.name(row));
        String ofColumn = column < 0 ? "" : Messages.quote(model.columnNames.name(column));
        return switch (kind) {
            case SIDE, CONSTANT -> "the right-hand side of " + ofRow;
            case RANGE -> "the range of " + ofRow;
            case COST -> "the cost of " + ofColumn;
            case LOWER -> "the lower bound of " + ofColumn;
            case UPPER -> "the upper bound of " + ofColumn;
            case COEFFICIENT -> "the coefficient of " + ofColumn + " in " + ofRow;
        };
    }
}
