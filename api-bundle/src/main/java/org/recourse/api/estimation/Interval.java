package org.recourse.api.estimation;

/** The numbers from {@code low} to {@code high}. An end without a limit is infinite, and one not known is NaN. */
public record Interval(double low, double high) {
    public static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN);

    public Interval {
        if (low > high) {
            throw new IllegalArgumentException("The low end " + low + " is above the high end " + high + ".");
        }
    }

    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    public double width() {
        return high - low;
    }

    public double middle() {
        return (low + high) / 2;
    }

    @Override
    public String toString() {
        return "[" + low + ", " + high + "]";
    }
}
