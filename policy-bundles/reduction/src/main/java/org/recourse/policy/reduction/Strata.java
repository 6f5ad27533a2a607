package org.recourse.policy.reduction;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.SolveContext;

/**
 * Cuts the scenarios into strata of like ones, and lets one stand for each. A scenario's mass is its probability times
 * its importance. Each cut is across the direction in which the mass is spread most, and leaves equal mass for each
 * stratum.
 */
final class Strata {
    /** More random entries than this are added up with random signs, which keeps distances roughly. */
    private static final int MOST_COORDINATES = 64;

    private static final int POWER_STEPS = 3;

    /** The direction of a cut is found from at most so many scenarios. */
    private static final int MOST_SEEN = 4000;

    private final Scenarios scenarios;
    private final SolveContext context;
    private final int width;

    /** Each scenario's random entries, in standard deviations from their means. */
    private final float[][] points;

    Strata(Program program, SolveContext context) {
        this.context = context;
        scenarios = program.scenarios();
        double[] values = new double[program.core().entries().size()];
        double[] means = new double[values.length];
        double[] squares = new double[values.length];
        for (int scenario = 0; scenario < scenarios.count() && !context.isStopRequested(); scenario++) {
            scenarios.values(scenario, values);
            for (int k = 0; k < values.length; k++) {
                double step = values[k] - means[k];
                means[k] += step / (scenario + 1);
                squares[k] += step * (values[k] - means[k]);
            }
        }
        SplittableRandom random = new SplittableRandom(context.settings().seed());
        double[] factors = Arrays.stream(squares)
                .map(square -> (random.nextBoolean() ? 1 : -1) / Math.sqrt(square / scenarios.count()))
                .toArray();
        width = Math.min(MOST_COORDINATES, values.length);
        points = new float[scenarios.count()][width];
        for (int scenario = 0; scenario < points.length && !context.isStopRequested(); scenario++) {
            scenarios.values(scenario, values);
            for (int k = 0; k < values.length; k++) {
                double standard = (values[k] - means[k]) * factors[k];
                // An entry that is constant, or at times infinite, has no scale.
                points[scenario][k % width] += Double.isFinite(standard) ? (float) standard : 0;
            }
        }
    }

    /** Returns each stratum's probability at the scenario that stands for it, and 0 elsewhere. */
    double[] weights(int size, IntToDoubleFunction cost, IntToDoubleFunction importance) {
        double[] weights = new double[points.length];
        double[] masses = IntStream.range(0, weights.length)
                .mapToDouble(k -> scenarios.probability(k) * importance.applyAsDouble(k))
                .toArray();
        cut(IntStream.range(0, masses.length).filter(k -> masses[k] > 0).toArray(), size, masses, members -> {
            weights[representative(members, cost)] =
                    Arrays.stream(members).mapToDouble(scenarios::probability).sum();
        });
        return weights;
    }

    private void cut(int[] members, int count, double[] masses, Consumer<int[]> stratum) {
        if (count == 1 || members.length == 1 || context.isStopRequested()) {
            stratum.accept(members);
            return;
        }
        int stride = members.length / MOST_SEEN + 1;
        int[] seen = IntStream.iterate(0, at -> at < members.length, at -> at + stride)
                .map(at -> members[at])
                .toArray();
        int[] order = sorted(members, widest(seen, masses));
        double total = Arrays.stream(members).mapToDouble(k -> masses[k]).sum();
        int half = count / 2;
        int middle = 1;
        double mass = masses[order[0]];
        while (middle + 1 < order.length && mass + masses[order[middle]] / 2 < total * half / count) {
            mass += masses[order[middle++]];
        }
        // A side with few, heavy scenarios leaves the strata that it cannot fill to the other.
        int first = Math.min(middle, Math.max((int) Math.round(count * mass / total), count - (order.length - middle)));
        first = Math.max(1, Math.min(count - 1, first));
        cut(Arrays.copyOf(order, middle), first, masses, stratum);
        cut(Arrays.copyOfRange(order, middle, order.length), count - first, masses, stratum);
    }

    /** Returns the first principal component, by the power method. */
    private double[] widest(int[] members, double[] masses) {
        double[] mean = mean(members, k -> masses[k]);
        double[] direction =
                new SplittableRandom(members[0]).doubles(width, -1, 1).toArray();
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] next = new double[width];
            for (int member : members) {
                double along = 0;
                for (int k = 0; k < width; k++) {
                    along += (points[member][k] - mean[k]) * direction[k];
                }
                for (int k = 0; k < width; k++) {
                    next[k] += masses[member] * along * (points[member][k] - mean[k]);
                }
            }
            double largest = Arrays.stream(next).map(Math::abs).max().orElse(0);
            direction = largest > 0
                    ? Arrays.stream(next).map(part -> part / largest).toArray()
                    : direction;
        }
        return direction;
    }

    private int[] sorted(int[] members, double[] direction) {
        double[] places = new double[members.length];
        for (int at = 0; at < places.length; at++) {
            for (int k = 0; k < width; k++) {
                places[at] += points[members[at]][k] * direction[k];
            }
        }
        // A place in the upper half of a number and its scenario in the lower sort without boxing.
        double largest = Arrays.stream(places).map(Math::abs).max().orElse(0) + Double.MIN_NORMAL;
        return IntStream.range(0, members.length)
                .mapToLong(at -> ((long) (places[at] / largest * Integer.MAX_VALUE) << Integer.SIZE) | members[at])
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    /** Returns the member nearest to the stratum's mean. Its cost counts as much as all its values together. */
    private int representative(int[] members, IntToDoubleFunction cost) {
        double[] mean = mean(members, scenarios::probability);
        double meanCost = Arrays.stream(members)
                        .mapToDouble(k -> scenarios.probability(k) * cost.applyAsDouble(k))
                        .sum()
                / Arrays.stream(members).mapToDouble(scenarios::probability).sum();
        double[] inValues = Arrays.stream(members)
                .mapToDouble(member -> IntStream.range(0, width)
                        .mapToDouble(k -> Math.pow(points[member][k] - mean[k], 2))
                        .sum())
                .toArray();
        double[] inCost = Arrays.stream(members)
                .mapToDouble(k -> Math.pow(cost.applyAsDouble(k) - meanCost, 2))
                .toArray();
        double ofValues = Arrays.stream(inValues).sum() + Double.MIN_NORMAL;
        double ofCost = Arrays.stream(inCost).sum() + Double.MIN_NORMAL;
        return members[
                IntStream.range(0, members.length)
                        .boxed()
                        .min(Comparator.comparingDouble(at -> inValues[at] / ofValues + inCost[at] / ofCost))
                        .orElseThrow()];
    }

    private double[] mean(int[] members, IntToDoubleFunction weightOf) {
        double[] sums = new double[width];
        double total = Arrays.stream(members).mapToDouble(weightOf).sum();
        for (int member : members) {
            double share = weightOf.applyAsDouble(member) / total;
            for (int k = 0; k < width; k++) {
                sums[k] += share * points[member][k];
            }
        }
        return sums;
    }
}
