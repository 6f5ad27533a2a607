package org.recourse.api.solver;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;

/** A method of solving stochastic programs. */
@ConsumerType
public interface Solver extends Plugin {
    Role<Solver> ROLE = new Role<>("solver", Solver.class);

    /** Returns whether a choice for this role has any effect on the solver. */
    boolean uses(Role<?> role);

    /**
     * Solves a program, which minimizes.
     *
     * @throws InputException before any work, if the program or a choice is beyond this solver
     */
    Outcome solve(Program program, Options options, SolveContext context);
}
