package org.recourse.api.staged;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.engine.Engine;
import org.recourse.api.estimation.Interval;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.PolicyGraph;

/**
 * A program stage by stage: its policy graph, the states that each stage passes on, and the stages' problems. Stages
 * are counted from 0. It is safe for many threads.
 */
@ProviderType
public interface StagedForm {
    PolicyGraph graph();

    /** Returns the first stage as an edge to node 0. No state enters it. */
    PolicyGraph.Edge root();

    /**
     * Returns, for each state that leaves a stage, the core's column whose unit it has. If later stages have integers,
     * a bounded integer column is there once for each of its binary digits.
     */
    int[] stateColumns(int stage);

    /**
     * Computes the states that leave a stage from the values of the core's columns. It asks only for those it needs.
     */
    double[] state(int stage, IntToDoubleFunction values);

    /** Returns the ranges within which the states that leave a stage stay, whatever the outcomes and the decisions. */
    List<Interval> stateRanges(int stage);

    /** Returns a bound on the cost-to-go of a stage's nodes, or minus infinity if none of a useful size is known. */
    double costToGoBound(int stage);

    /** Returns a first decision's own cost, without what later stages reveal of it. */
    double firstCost(double[] decision);

    /** Loads a stage into an engine, with every column continuous. */
    StageProblem openRelaxation(int stage, Selection<Engine> engine);

    /**
     * Loads a stage into an engine, which need not know integers. If the stage has any, its solutions have no duals,
     * and optimality cuts that say nothing.
     */
    StageProblem open(int stage, Selection<Engine> engine);

    /**
     * Loads a stage's Lagrangian relaxation, in which the entering state is free within its ranges. A solve takes a
     * slope in place of the state, and minimizes the value less the slope times the state. Its cut is the highest valid
     * one of that slope, and its next state is the entering one that it has chosen.
     */
    default StageProblem openLagrangian(int stage, Selection<Engine> engine) {
        throw new UnsupportedOperationException("This form has no Lagrangian relaxation.");
    }

    /** Returns whether a stage's problem has integer columns, among them the digits of a state. */
    default boolean hasIntegers(int stage) {
        return false;
    }

    /** Returns whether all states are binary digits or cannot vary, so that Lagrangian cuts can reach any cost. */
    default boolean hasBinaryStates() {
        return false;
    }

    /**
     * Returns a digest of what a stage's cuts depend on, apart from its edges. Names and earlier stages do not count.
     * By default it matches no other.
     */
    default long digest(int stage) {
        return new SplittableRandom().nextLong();
    }
}
