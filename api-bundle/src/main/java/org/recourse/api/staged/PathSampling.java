package org.recourse.api.staged;

import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;

/** Chooses the paths of SDDP's forward passes. Estimates of the cost never use them. */
@ConsumerType
public interface PathSampling extends Plugin {
    Role<PathSampling> ROLE = new Role<>("path-sampling", PathSampling.class);

    /**
     * Returns the source of one solve's paths. A path has a level from 0 to 1 for each stage, and takes the outcome at
     * which the cumulative probability passes it. Outcomes that are alike lie side by side. With a cycle, the
     * stages are those of many rounds.
     */
    Supplier<double[]> create(int stageCount, long seed, Options options);
}
