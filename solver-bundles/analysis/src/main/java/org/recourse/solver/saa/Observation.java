package org.recourse.solver.saa;

import java.util.List;
import org.recourse.api.Conflict;

/**
 * The mean losses on one sample. One that was not asked for is NaN.
 *
 * @param bound a lower bound on the sample's optimum, if it was solved
 * @param candidate the loss of the round's decision
 * @param waitAndSee the loss if each scenario were known in advance
 * @param meanDecision the loss of the mean scenario's decision
 * @param conflicts where the round's decision has no recourse
 */
record Observation(double bound, double candidate, double waitAndSee, double meanDecision, List<Conflict> conflicts) {}
