package org.recourse.model.random;

import java.util.Arrays;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** The probabilities of finitely many outcomes. */
public final class Probabilities {
    private final double[] probabilities;
    private final double[] cumulative;
    private final int lastPossible;
    private final double mass;

    /** Rescales weights, of which none is negative and one is positive, to add up to 1. */
    public Probabilities(double[] weights) {
        this(weights, sum(weights), 1);
    }

    private Probabilities(double[] weights, double total, double mass) {
        if (!(total > 0 && Double.isFinite(total))) {
            throw new IllegalArgumentException("The weights add up to " + total + ".");
        }
        probabilities = new double[weights.length];
        cumulative = new double[weights.length];
        double running = 0;
        int last = 0;
        for (int outcome = 0; outcome < weights.length; outcome++) {
            probabilities[outcome] = weights[outcome] / total;
            running += probabilities[outcome];
            cumulative[outcome] = running;
            last = weights[outcome] > 0 ? outcome : last;
        }
        lastPossible = last;
        this.mass = mass;
    }

    static Probabilities asWritten(double[] weights) {
        return new Probabilities(weights, sum(weights), sum(weights));
    }

    public static Probabilities equal(int count) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        return new Probabilities(weights);
    }

    /** Adds with Kahan's compensation, so that n weights of 1/n come to 1 and are left as they were written. */
    public static double sum(double[] weights) {
        double sum = 0;
        double lost = 0;
        for (double weight : weights) {
            double term = weight - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum;
    }

    /** Reads what {@link #write} wrote. Rescaling again could change the last bits, and with them a draw. */
    static Probabilities read(Decoder in) {
        return new Probabilities(in.numbers(), 1, 1);
    }

    void write(Encoder out) {
        out.numbers(probabilities);
    }

    int count() {
        return probabilities.length;
    }

    /** Returns the sum of the given probabilities if they are to count as written, and otherwise 1. */
    public double mass() {
        return mass;
    }

    public double of(int outcome) {
        return probabilities[outcome];
    }

    /** Returns the first outcome whose cumulative probability exceeds a uniform, and never one of probability 0. */
    int quantile(double uniform) {
        int low = 0;
        for (int candidates = lastPossible + 1; candidates > 1; candidates -= candidates / 2) {
            int half = candidates / 2;
            // The sign bit masks the step, because a branch on a random number is mispredicted half of the time.
            long below = Double.doubleToRawLongBits(uniform - cumulative[low + half - 1]) >> 63;
            low += half & ~(int) below;
        }
        return low;
    }

    /** Returns these probabilities with the outcomes in another order. */
    public Probabilities inOrder(int[] outcomes) {
        return new Probabilities(Arrays.stream(outcomes).mapToDouble(this::of).toArray(), 1, mass);
    }
}
