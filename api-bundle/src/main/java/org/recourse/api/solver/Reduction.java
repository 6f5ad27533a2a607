package org.recourse.api.solver;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;

/** A way to choose the few scenarios that stand for all. */
@ConsumerType
public interface Reduction extends Plugin {
    Role<Reduction> ROLE = new Role<>("reduction", Reduction.class);

    /**
     * Returns a weight for each scenario of a two-stage program, which minimizes and has been scaled. At most {@code
     * size} of them are above 0. They need not add up to 1.
     */
    double[] weights(Program program, int size, Options options, SolveContext context);
}
