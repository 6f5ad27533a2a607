package org.recourse.model.smps;

import java.util.Arrays;
import org.recourse.model.random.Probabilities;

/** Collects the probabilities of one distribution's outcomes as a stoch file gives them. */
final class Weights {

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
        return Probabilities.checked(
                Arrays.copyOf(weights, count),
                owner,
                fault -> fields.fault(firstLine, fault),
                warning -> fields.warn("probabilities", firstLine, warning));
    }
}
