package org.recourse.solver.analysis;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.structure.ScenarioProblem;

/** All stages, for a decision maker who knows the scenario in advance. */
record WaitAndSeeSolver(ScenarioProblem problem) implements ScenarioSolver {
    @Override
    public LpStatus solve(int scenario, @Nullable WarmStart start, BooleanSupplier stop) {
        problem.select(scenario);
        problem.solver().restore(start);
        return problem.solver().solve(stop);
    }

    @Override
    public double cost() {
        return problem.constant() + problem.solver().objective();
    }

    @Override
    public Conflict conflict() {
        return problem.conflict();
    }

    @Override
    public WarmStart save(@Nullable WarmStart reuse) {
        return problem.solver().save(reuse);
    }

    @Override
    public long pivots() {
        return problem.solver().pivots();
    }

    @Override
    public void close() {
        problem.close();
    }
}
