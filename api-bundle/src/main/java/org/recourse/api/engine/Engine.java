package org.recourse.api.engine;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import java.util.Set;

/** A code that solves linear programs. */
@ConsumerType
public interface Engine extends Plugin {
    Role<Engine> ROLE = new Role<>("engine", Engine.class);

    /** The engine of a master problem, where it differs from that of the subproblems. */
    Role<Engine> MASTER_ROLE = new Role<>("master-engine", Engine.class);

    Set<Capability> capabilities();

    /** Loads a program, which must minimize. */
    LpSolver load(LinearProgram program, Options options);
}
