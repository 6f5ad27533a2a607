package org.recourse.solver.lshaped.linear;

import java.util.List;
import org.recourse.api.lshaped.Cut;

/**
 * What a block of scenarios says about a trial.
 *
 * @param cost the probability-weighted cost of the scenarios that have an optimum
 * @param cuts a cut for each group, or piece of one, whose scenarios all have an optimum
 * @param unbounded whether some scenario's cost is unbounded
 * @param arguments those of the core's means, for one scenario after another
 */
public record BlockAnswer(
        double cost,
        List<Cut> cuts,
        List<Cut> feasibilityCuts,
        boolean unbounded,
        int solves,
        long pivots,
        double[] arguments) {}
