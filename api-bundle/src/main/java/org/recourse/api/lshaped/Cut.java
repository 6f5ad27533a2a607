package org.recourse.api.lshaped;

import java.util.BitSet;
import java.util.List;
import org.recourse.support.Tolerance;

/**
 * An optimality cut: the probability-weighted costs of some groups of scenarios add up to at least {@code constant +
 * gradient·x}. Nobody changes its arrays.
 *
 * @param groups the groups, in rising order; the master has one variable θ for each
 */
public record Cut(int[] groups, double[] gradient, double constant) {
    public double valueAt(double[] point) {
        double value = constant;
        for (int column = 0; column < gradient.length; column++) {
            value += gradient[column] * point[column];
        }
        return value;
    }

    /** Returns the sum of cuts, of which there is at least one. A group that several of them name is named once. */
    public static Cut sum(List<Cut> cuts) {
        double[] gradient = new double[cuts.get(0).gradient.length];
        double constant = 0;
        BitSet groups = new BitSet();
        for (Cut cut : cuts) {
            for (int column = 0; column < gradient.length; column++) {
                gradient[column] = Tolerance.sum(gradient[column], cut.gradient[column]);
            }
            constant += cut.constant;
            for (int group : cut.groups) {
                groups.set(group);
            }
        }
        return new Cut(groups.stream().toArray(), gradient, constant);
    }
}
