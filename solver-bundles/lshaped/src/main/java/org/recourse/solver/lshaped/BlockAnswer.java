package org.recourse.solver.lshaped;

import java.util.List;
import org.recourse.api.lshaped.Cut;
import org.recourse.solver.cuts.FeasibilityCut;

/**
 * What a block of scenarios says about a trial.
 *
 * @param cost the probability-weighted cost of the scenarios that have an optimum
 * @param cuts a cut for each group, or piece of one, whose scenarios all have an optimum
 * @param unbounded whether some scenario's cost has no lower limit
 */
record BlockAnswer(
        double cost,
        List<Cut> cuts,
        List<FeasibilityCut> feasibilityCuts,
        boolean unbounded,
        int solves,
        long pivots) {}
