package org.recourse.model.smps;

/** The types of MPS row, and how each makes its limits from a right-hand side and a range. */
enum RowType {
    FREE,
    EQUAL,
    AT_MOST,
    AT_LEAST;

    /** Returns the range that is the same as having none. */
    double defaultRange() {
        return this == EQUAL ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Returns whether a right-hand side is finite, or infinite on the side that frees the row. */
    boolean allows(double side) {
        return Double.isFinite(side) || this == (side > 0 ? AT_MOST : AT_LEAST);
    }

    double lower(double side, double range) {
        if (Double.isInfinite(side)) {
            return Double.NEGATIVE_INFINITY;
        }
        return this == AT_MOST || (this == EQUAL && range < 0) ? side - Math.abs(range) : side;
    }

    double upper(double side, double range) {
        if (Double.isInfinite(side)) {
            return Double.POSITIVE_INFINITY;
        }
        return this == AT_LEAST || (this == EQUAL && range > 0) ? side + Math.abs(range) : side;
    }
}
