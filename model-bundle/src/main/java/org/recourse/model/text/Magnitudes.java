package org.recourse.model.text;

/** Where the numbers that a linear program can hold end. */
public final class Magnitudes {
    /** The magnitude from which CPLEX and HiGHS take a limit as infinite. */
    public static final double INFINITY = 1e20;

    /** What to do about a cost or coefficient that is too large. */
    public static final String REMEDY = "Correct it, or change the units so that it is below 1e50.";

    private Magnitudes() {}

    public static boolean isInfinite(double value) {
        return Math.abs(value) >= INFINITY;
    }

    /** Returns whether a number is so large that its product with another like it would be infinite. */
    public static boolean isSuspect(double value) {
        return isInfinite(value * value);
    }

    /** Ends a sentence on a cost or coefficient with its finite value, and why it cannot have that. */
    public static String tooLarge(double value) {
        return Decimals.format(value) + ", but a magnitude from 1e50 is too large to compute with.";
    }
}
