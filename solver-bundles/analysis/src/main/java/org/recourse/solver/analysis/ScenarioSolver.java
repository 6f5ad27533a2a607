package org.recourse.solver.analysis;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;

/** Solves one kind of problem for one scenario after another, on one thread. */
interface ScenarioSolver extends AutoCloseable {
    LpStatus solve(int scenario, @Nullable WarmStart start, BooleanSupplier stop);

    /** Returns the last optimum's total cost. */
    double cost();

    /** Explains the last solve's infeasibility. */
    Conflict conflict();

    WarmStart save(@Nullable WarmStart reuse);

    long pivots();

    @Override
    void close();
}
