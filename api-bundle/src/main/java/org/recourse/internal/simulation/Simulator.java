package org.recourse.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutPlan;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.api.staged.StageResult;
import org.recourse.api.staged.StateValue;
import org.recourse.internal.scenarios.Observations;

/** The service that follows strategies. */
public interface Simulator extends Plugin {
    Role<Simulator> ROLE = new Role<>("simulator", Simulator.class);

    /**
     * Prepares to follow a plan.
     *
     * @throws org.recourse.api.InputException if the plan is not one of this program
     */
    Follower open(Setup setup, SolveContext context);

    /**
     * A plan with its program, in the units of solvers. A user's value is the scaled one times its unit.
     *
     * @param risk the measure that the cuts are on, unless it is the expectation
     * @param observations in the user's units
     * @param costUnit negative if the user maximizes
     * @param factors what turns the user's random entries into the scaled ones
     * @param firstCost the first stage's cost in the user's units, if the core has a part of it in the second
     */
    record Setup(
            Program scaled,
            CutPlan plan,
            Optional<String> risk,
            Observations observations,
            double[] columnUnits,
            double[] rowUnits,
            double costUnit,
            double[] factors,
            Optional<ToDoubleFunction<double[]>> firstCost) {}

    /** A plan that is ready to be followed, by any number of threads. */
    interface Follower {
        /** Returns nothing if no decision is feasible. */
        Optional<StageResult> decide(int stage, Map<String, Double> known);

        List<StateValue> values(Map<String, List<Double>> grids, SolveContext context);

        Simulation simulate(int paths, Consumer<SimulatedPath> listener, SolveContext context);

        Simulation replay(Scenarios paths, Consumer<SimulatedPath> listener, SolveContext context);
    }
}
