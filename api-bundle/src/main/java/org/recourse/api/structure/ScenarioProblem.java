package org.recourse.api.structure;

import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.Conflict;
import org.recourse.api.engine.LpSolver;

/** All stages in an engine, set to one scenario after another. It serves one thread at a time. */
@ProviderType
public interface ScenarioProblem extends AutoCloseable {
    /** Sets the random entries to a scenario's values. Other changes made through {@link #solver} stay. */
    void select(int scenario);

    /** Returns the solver, whose columns and rows are the core's. Its objective lacks the {@link #constant}. */
    LpSolver solver();

    /** Returns a column's cost in the selected scenario. */
    double cost(int column);

    /** Returns the objective's constant in the selected scenario. */
    double constant();

    /** Lifts the right-hand sides of the first rows for good. */
    void releaseRows(int count);

    /**
     * Returns the last solve's multipliers times the selected scenario's bounds, over all rows and the columns from one
     * on. After an optimum this is the constant of a cut whose slopes are the earlier columns' reduced costs.
     */
    double dualObjective(int firstColumn);

    /** Returns the same of a Farkas ray, in which quadratic terms have no part. */
    default double farkasProof(int firstColumn) {
        return dualObjective(firstColumn);
    }

    /** Returns the constraints that made the last solve infeasible, as far as the engine can tell. */
    Conflict conflict();

    @Override
    void close();
}
