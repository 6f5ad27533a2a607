package org.recourse.model.export;

/** The ways in which MPS can state a row's two limits, best first. */
enum RowForm {
    EQUAL('E'),
    AT_LEAST('G'),
    AT_MOST('L'),
    RANGE_ABOVE('G'),
    RANGE_BELOW('L');

    /** A reader finds a range's far limit by a sum, which may be off by this fraction. */
    private static final double ROUNDING = 1e-12;

    private final char type;

    RowForm(char type) {
        this.type = type;
    }

    char type() {
        return type;
    }

    boolean isRanged() {
        return this == RANGE_ABOVE || this == RANGE_BELOW;
    }

    double side(double lower, double upper) {
        return type == 'L' ? upper : lower;
    }

    boolean holds(double lower, double upper) {
        return switch (this) {
            case EQUAL -> lower == upper;
            case AT_LEAST -> upper == Double.POSITIVE_INFINITY;
            case AT_MOST -> lower == Double.NEGATIVE_INFINITY;
            case RANGE_ABOVE -> reaches(lower, upper);
            case RANGE_BELOW -> reaches(-upper, -lower);
        };
    }

    private static boolean reaches(double near, double far) {
        if (far == Double.POSITIVE_INFINITY) {
            return true;
        }
        return near <= far && Math.abs(near + (far - near) - far) <= ROUNDING * Math.max(1, Math.abs(far));
    }
}
