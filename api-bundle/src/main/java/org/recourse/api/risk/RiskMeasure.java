package org.recourse.api.risk;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.Costs;
import org.recourse.api.InputException;
import org.recourse.api.program.Program;

/**
 * A measure of risk. If an expectation over a larger program can express it, every solver can minimize it, and
 * otherwise those that reweight their cuts.
 */
@ConsumerType
public interface RiskMeasure {
    /**
     * Returns a two-stage program over the same scenarios whose least expected cost is the least measure of this one.
     * Its first stage starts with this program's columns and rows.
     */
    Program reformulate(Program program);

    /** Returns whether there is such a program. If not, the measure must have {@link #weights}. */
    default boolean hasReformulation() {
        return true;
    }

    /** Returns the measure of a decision's costs. */
    double of(Costs costs);

    /** Returns the level at which a result gives the value at risk and the conditional value at risk. */
    double level();

    /**
     * Returns the probabilities under which the mean of some losses is their measure. A coherent measure has such, and
     * with them it can be nested over stages. They must be among its dual set's, or bounds become wrong.
     */
    default double[] weights(double[] probabilities, double[] losses) {
        throw new InputException("This measure of risk cannot be nested over stages. Choose another, such as cvar.");
    }

    /**
     * Returns what a measure that is convex, but not coherent, takes off the mean under some weights. The measure is
     * the highest such difference over all weights.
     */
    default double penalty(double[] probabilities, double[] weights) {
        return 0;
    }
}
