package org.recourse.api.solver;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;

/** A cheap way to a first trial point. */
@ConsumerType
public interface Crash extends Plugin {
    Role<Crash> ROLE = new Role<>("crash", Crash.class);

    /**
     * Returns first-stage values, or nothing if it found none. The solver checks them before it trusts them. They are
     * in the units of the program that is given here, which may be a scaled copy of the user's.
     */
    Optional<double[]> start(Program program, Options options, SolveContext context);
}
