package org.recourse.api.execution;

import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.solver.SolveContext;

/** Carries the channels between a master and its workers. */
@ProviderType
public interface Transport extends Plugin {
    Role<Transport> ROLE = new Role<>("transport", Transport.class);

    /** Returns whether the workers are threads of this process. */
    default boolean isLocal() {
        return false;
    }

    /**
     * Starts workers on a job.
     *
     * @param threads how many threads may evaluate blocks in this process, counting the caller's
     */
    <D, R> Channels<D, R> open(Job<D, R> job, int threads, SolveContext context);
}
