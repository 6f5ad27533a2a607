package org.recourse.model.smps;

import java.util.Arrays;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;

/** Collects the probabilities of one distribution's outcomes as a stoch file gives them. */
final class Weights {
    /** How far rounding each probability to five or six decimals can take a sum from 1. */
    private static final double ROUNDING = 1e-4;

    private final Fields fields;
    private double[] weights = new double[4];
    private int count;
    private int firstLine;

    Weights(Fields fields) {
        this.fields = fields;
    }

    void read(int field) {
        double weight = fields.finiteNumber(field);
        if (weight < 0) {
            throw fields.fault("The probability " + fields.quoted(field) + " is negative. Use one from 0 to 1.");
        }
        if (count == 0) {
            firstLine = fields.lineNumber();
        } else if (count == weights.length) {
            weights = Arrays.copyOf(weights, 2 * count);
        }
        weights[count++] = weight;
    }

    /** Returns whether the sum is so near 1 that no outcome as likely as the rarest one can be missing. */
    boolean areComplete() {
        double[] given = Arrays.copyOf(weights, count);
        double rarest = Arrays.stream(given).filter(weight -> weight > 0).min().orElse(0);
        double missing = 1 - Probabilities.sum(given);
        return Math.abs(missing) <= ROUNDING && missing < rarest / 2;
    }

    Probabilities finish(String owner, SumRule rule) {
        return rule.apply(
                Arrays.copyOf(weights, count),
                owner,
                fault -> fields.fault(firstLine, fault),
                warning -> fields.warn("probabilities", firstLine, warning));
    }
}
