package org.recourse.api.structure;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;

/** The second stage in an engine, to be solved for one scenario after another. It serves one thread at a time. */
@ProviderType
public interface Subproblem extends AutoCloseable {
    /** Fixes the first stage for the following solves. */
    void moveTo(double[] decision);

    /**
     * Moves the first stage infinitely far along a direction. The following solves give the rate at which the cost
     * changes out there, and cuts that are valid everywhere and have that slope.
     */
    void moveAlong(double[] direction);

    /**
     * Solves a scenario. One of probability 0 is never unbounded: only its constraints count.
     *
     * @param start a state saved for this or any other scenario, or null for a cold start
     * @throws SolveException if the engine fails, naming the scenario
     */
    LpStatus solve(int scenario, @Nullable WarmStart start, BooleanSupplier stop);

    /** Solves a scenario as {@link #solve} does, from where the last solve has ended. */
    default LpStatus solveNext(int scenario, BooleanSupplier stop) {
        return solve(scenario, save(null), stop);
    }

    /** Lets the next cuts be tighter, and hold only where these first-stage columns, in rising order, are 0 or 1. */
    default void assumeBinary(int[] columns) {}

    /**
     * Adds to the costs, for each of the core's {@linkplain org.recourse.api.program.Core#statistics means}, a
     * multiplier times what it is the mean of.
     */
    default void setMultipliers(double[] multipliers) {
        throw new UnsupportedOperationException("This structure cannot price means.");
    }

    /** Returns the value of one of the second stage's columns at the last optimum. */
    default double value(int column) {
        return values()[column];
    }

    /** Limits the next searches for integers, as {@link LpSolver#limitSearch} does. */
    default void limitSearch(long effort) {}

    /** Returns the bound on the cost that a search for integers has proved, also if it was stopped. */
    default double integerBound() {
        return Double.NEGATIVE_INFINITY;
    }

    /** Returns the optimal cost of the last solve. */
    double cost();

    /**
     * Adds a multiple of the last solve's cut to a gradient, and returns that multiple of its constant. After an
     * optimum the cut is a lower bound on the scenario's cost at every decision. If the scenario was infeasible, the
     * cut is positive here, and at most zero at every decision that has a recourse.
     */
    double addCut(double weight, double[] gradient);

    /** Returns the second stage's values at the last optimum. */
    double[] values();

    /** Returns the duals of the second stage's rows at the last optimum, or none if it has integer columns. */
    double[] duals();

    /** Returns the constraints that made the last solve infeasible. */
    Conflict conflict();

    /** Saves the engine's state, as {@link LpSolver#save} does. */
    WarmStart save(@Nullable WarmStart reuse);

    long pivots();

    @Override
    void close();
}
