package org.recourse.model.smps;

import java.util.Arrays;
import org.recourse.model.random.Probabilities;
import org.recourse.model.text.Decimals;

/** Collects the probabilities of one distribution's outcomes as a stoch file gives them. */
final class Weights {
    /** A sum this near 1 comes from probabilities written with eight digits or more, and merits no warning. */
    private static final double ROUNDING = 1e-7;

    private static final double TOLERANCE = 0.01;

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

    Probabilities finish(String owner) {
        double[] given = Arrays.copyOf(weights, count);
        double total = Probabilities.sum(given);
        if (Math.abs(total - 1) > ROUNDING) {
            String finding =
                    "The probabilities of " + owner + " add up to " + Decimals.format(Math.rint(total * 1e10) / 1e10);
            if (Math.abs(total - 1) > TOLERANCE + ROUNDING) {
                throw fields.fault(
                        firstLine, finding + ", more than 1% away from 1. Correct them, or add what is missing.");
            }
            fields.warn("probabilities", firstLine, finding + ". They are rescaled to add up to 1.");
        }
        return new Probabilities(given);
    }
}
