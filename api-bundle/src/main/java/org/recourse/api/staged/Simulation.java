package org.recourse.api.staged;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.Status;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Sense;

/** How a strategy fared on some paths, in the program's own sense. A number that is not known is NaN. */
@ProviderType
public interface Simulation {
    /** Returns {@code CONVERGED} if every path has a cost, {@code INFEASIBLE} if one has none, or what cut it short. */
    Status status();

    Sense sense();

    /** Returns the number of paths that were followed. */
    int paths();

    /** Returns the number of paths that reached a stage with no feasible decision. */
    int infeasiblePaths();

    /** Returns the mean cost of the paths, which estimates the strategy's expected cost. */
    double mean();

    /** Returns the interval for the expected cost. It is unknown if the paths are not equally likely. */
    Interval interval();

    double confidence();

    /** Returns the 5%, 25%, 50%, 75% and 95% points of the paths' costs. */
    List<Double> quantiles();

    /** Returns those points stage by stage, for the cost and for the first states, by name and by stage from 1. */
    Map<String, Map<Integer, List<Double>>> fans();

    /** Returns the paths with their costs but not their stages, if they were given and not drawn. */
    default List<SimulatedPath> backtest() {
        return List.of();
    }

    /** Returns where the first infeasible path ended, or why the simulation failed. */
    Optional<String> message();

    double seconds();
}
