package org.recourse.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Statistic;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;

/** A formula's value in each scenario, and its statistics. Scenarios of probability 0 count for nothing. */
public record Outcomes(IntToDoubleFunction probability, double[] values) {
    public Outcomes(Scenarios scenarios, double[] values) {
        this(scenarios::probability, values);
    }

    /**
     * Returns what a statistic is the mean of, so that its spread gives the error on a sample.
     *
     * @param sizes those of each argument's terms, by which an event counts as met
     */
    static Outcomes contributions(Statistic statistic, List<Outcomes> arguments, List<Outcomes> sizes) {
        Outcomes first = arguments.get(0);
        double parameter = statistic.parameter();
        return switch (statistic.kind()) {
            case MEAN -> first.map(value -> parameter * value);
            case MEAN_SQUARE -> first.map(value -> parameter * value * value);
            case VARIANCE -> first.squaredDistances();
            case CVAR -> first.tail(parameter);
            case PROBABILITY ->
                new Outcomes(
                        first.probability,
                        Dense.of(
                                first.values.length,
                                scenario -> IntStream.range(0, arguments.size())
                                                .allMatch(k -> arguments.get(k).values[scenario]
                                                        >= -Tolerance.FEASIBILITY * sizes.get(k).values[scenario])
                                        ? 1
                                        : 0));
        };
    }

    public double mean() {
        return mean(value -> value);
    }

    public double variance() {
        return squaredDistances().mean();
    }

    /** Returns the least value that is not exceeded with at least some probability, or else the largest. */
    public double quantile(double level) {
        double[] sorted = possible().sorted().toArray();
        int low = 0;
        int high = sorted.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (mean(value -> value <= sorted[middle] ? 1 : 0) >= level - Tolerance.NOISE) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return sorted[low];
    }

    /** Returns the mean of the largest values, which together have probability {@code 1 − level}. */
    public double cvar(double level) {
        double threshold = quantile(level);
        return threshold + (level == 1 ? 0 : mean(value -> Math.max(0, value - threshold)) / (1 - level));
    }

    /** Returns the values of positive probability. */
    public DoubleStream possible() {
        return support().mapToDouble(scenario -> values[scenario]);
    }

    /**
     * Returns the interval around the mean of independent draws: Wilson's for a share, and otherwise the normal one.
     */
    public Interval interval(double confidence, boolean isShare) {
        double draws = 1
                / support()
                        .mapToDouble(k -> Math.pow(probability.applyAsDouble(k), 2))
                        .sum();
        double mean = mean();
        double z = normalQuantile((1 + confidence) / 2);
        double prior = isShare ? z * z : 0;
        double centre = (draws * mean + prior / 2) / (draws + prior);
        double half = z * Math.sqrt(draws * variance() + prior / 4) / (draws + prior);
        return new Interval(centre - half, centre + half);
    }

    public Outcomes map(DoubleUnaryOperator function) {
        return new Outcomes(probability, Arrays.stream(values).map(function).toArray());
    }

    private Outcomes squaredDistances() {
        double mean = mean();
        return map(value -> (value - mean) * (value - mean));
    }

    private Outcomes tail(double level) {
        double threshold = quantile(level);
        return map(value -> threshold + Math.max(0, value - threshold) / (1 - level));
    }

    private double mean(DoubleUnaryOperator function) {
        return support()
                .mapToDouble(k -> probability.applyAsDouble(k) * function.applyAsDouble(values[k]))
                .sum();
    }

    private IntStream support() {
        return IntStream.range(0, values.length).filter(scenario -> probability.applyAsDouble(scenario) > 0);
    }

    /** Newton's method on the series of the distribution function. This bundle can have no library. */
    private static double normalQuantile(double level) {
        double z = 0;
        for (int step = 0; step < 50; step++) {
            double series = 0;
            for (double term = z, odd = 3; series + term != series; odd += 2) {
                series += term;
                term *= z * z / odd;
            }
            z += (level - 0.5) * Math.sqrt(2 * Math.PI) * Math.exp(z * z / 2) - series;
        }
        return z;
    }
}
