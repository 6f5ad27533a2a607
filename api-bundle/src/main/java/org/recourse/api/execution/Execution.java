package org.recourse.api.execution;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.solver.SolveContext;

/** Decides where work runs and how long the master waits for it. */
@ConsumerType
public interface Execution extends Plugin {
    Role<Execution> ROLE = new Role<>("execution", Execution.class);

    /** Returns whether work may run on other threads than the caller's. */
    default boolean isParallel() {
        return true;
    }

    <D, R> Rounds<D, R> start(Job<D, R> job, Options options, SolveContext context);
}
