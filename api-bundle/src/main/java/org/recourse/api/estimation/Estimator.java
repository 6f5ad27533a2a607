package org.recourse.api.estimation;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.Settings;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Problem;
import org.recourse.api.solver.SolveContext;

/**
 * Draws conclusions about a distribution from samples of it. The context has the limits and listeners of the whole
 * task, and {@code forSamples} the settings of each solve within it.
 */
@ProviderType
public interface Estimator extends Plugin {
    Role<Estimator> ROLE = new Role<>("estimator", Estimator.class);

    Approximation approximate(Problem problem, SamplingPlan plan, Settings forSamples, SolveContext context);

    /** Evaluates a decision on a number of draws, with the plan's confidence, method and least number of batches. */
    CostEstimate estimate(
            Problem problem,
            Map<String, Double> decision,
            int draws,
            SamplingPlan plan,
            Settings forSamples,
            SolveContext context);
}
