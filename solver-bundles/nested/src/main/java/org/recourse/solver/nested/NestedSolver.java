package org.recourse.solver.nested;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.internal.choice.SolverChoice;
import org.recourse.solver.nested.stage.Stages;

/** The {@code nested} solver. */
@Component
public final class NestedSolver extends AbstractPlugin implements Solver {
    private static final Option<Integer> BLOCKS = Option.integer(
                    "blocks", 1, 4096, "The parts that the subtrees are dealt into, and so the most cores in use.")
            .withDefault(8);

    public NestedSolver() {
        super("nested", "Nested Benders decomposition: solves a tree of any depth exactly, node by node.", BLOCKS);
    }

    @Override
    public boolean uses(Role<?> role) {
        return StagedSolvers.ROLES.contains(role);
    }

    @Override
    public boolean takes(Feature feature) {
        return feature == Feature.QUADRATIC_COSTS;
    }

    @Override
    public int suitability(Program program, Settings settings) {
        if (program.stageCount() < 2 || program.scenarios().pathCount() > Stages.MOST_EVALUATED) {
            return 0;
        }
        if (StagedSolvers.isAskedFor(program, settings)) {
            return SolverChoice.ASKED_FOR;
        }
        return program.stageCount() == 2
                ? 0
                : SolverChoice.stagingPays(program)
                        ? SolverChoice.FASTER
                        : program.core().hasIntegersFrom(1) ? 0 : SolverChoice.LAST_RESORT;
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        if (program.scenarios().pathCount() > Stages.MOST_EVALUATED) {
            throw new InputException(
                    "The nested solver follows every path, and takes at most 2,000,000. Use --solver sddp.");
        }
        return StagedSolvers.solve(
                program, options.get(BLOCKS), context, training -> training.run(training::evaluateUntilClosed));
    }
}
