package org.recourse.solver.nested.training;

import java.util.List;

/**
 * A round's work.
 *
 * @param known the number of cuts that the workers are taken to have
 * @param cuts those that follow
 * @param starts for each block
 */
record Order(Task task, int known, List<NodeCut> cuts, List<List<Visit.Start>> starts) {
    /** What to do from each start. */
    enum Task {
        /** A forward and a backward pass along one sampled path. */
        SAMPLED_PASSES,
        /** The two passes along all paths, which also give their expected cost. */
        FULL_PASSES,
        /** The same, with decisions from cold solves. */
        COLD_PASSES,
        /** Estimate the cost from one path. */
        PILOT,
        /** Estimate it from an ensemble. */
        ESTIMATE,
        /** The same, and make cuts at the ensemble's states. */
        EXPLORE,
        /** Decide every branch of the node, and give each one's cost and then its next state. */
        DECIDE,
        /** Follow one sampled path, and give its nodes and states. */
        FORWARD,
        /** Make the node's cut. */
        CUT
    }
}
