package org.recourse.model;

import org.jspecify.annotations.Nullable;

/** The values that a variable may take. Each method returns a narrower domain; a limit may be uncertain. */
public final class Domain {
    /** Any real number. */
    public static final Domain FREE = new Domain(null, null, false);

    /** Any real number from 0 up. */
    public static final Domain NONNEGATIVE = FREE.atLeast(0);

    /** 0 or 1. */
    public static final Domain BINARY = NONNEGATIVE.atMost(1).integer();

    final @Nullable Expression lower;
    final @Nullable Expression upper;
    final boolean integer;

    private Domain(@Nullable Expression lower, @Nullable Expression upper, boolean integer) {
        this.lower = lower;
        this.upper = upper;
        this.integer = integer;
    }

    public Domain atLeast(Expression limit) {
        return new Domain(lower == null ? limit.asLimit() : lower.combine(limit.asLimit(), Math::max), upper, integer);
    }

    public Domain atLeast(double limit) {
        return atLeast(Expression.of(limit));
    }

    public Domain atMost(Expression limit) {
        return new Domain(lower, upper == null ? limit.asLimit() : upper.combine(limit.asLimit(), Math::min), integer);
    }

    public Domain atMost(double limit) {
        return atMost(Expression.of(limit));
    }

    /** Returns the whole numbers of this domain. */
    public Domain integer() {
        return new Domain(lower, upper, true);
    }
}
