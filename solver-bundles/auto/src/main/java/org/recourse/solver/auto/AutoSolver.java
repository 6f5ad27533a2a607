package org.recourse.solver.auto;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.internal.choice.Handover;

/** The {@code auto} solver, which asks the others how well they suit the program, and tries them from the best down. */
@Component
public final class AutoSolver extends AbstractPlugin implements Solver {
    public AutoSolver() {
        super("auto", "Hands over to the solver that suits the program best, and to the next if rounding defeats it.");
    }

    @Override
    public boolean uses(Role<?> role) {
        return true;
    }

    @Override
    public boolean takes(Feature feature) {
        return true;
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        return Handover.inTurn(program, context);
    }
}
