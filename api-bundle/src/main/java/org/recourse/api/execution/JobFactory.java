package org.recourse.api.execution;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.wire.Decoder;

/** Rebuilds one kind of job on a worker. */
@ConsumerType
public interface JobFactory extends Plugin {
    Role<JobFactory> ROLE = new Role<>("job", JobFactory.class);

    /**
     * Returns a job with the same blocks and the same {@link Shipping} as the master's.
     *
     * @param program the master's, except that a worker may know the values, probabilities and names of no scenarios
     *     but the first and those of the blocks that it is asked to evaluate
     * @param setup what {@link Shipping#writeSetup} wrote
     * @param context has the worker's plugins and the master's seed, and cannot solve
     * @throws InputException if a plugin is not installed
     */
    Job<?, ?> rebuild(Program program, Decoder setup, SolveContext context);
}
