package org.recourse.solver.hedging;

import org.recourse.api.proximal.Pull;

/**
 * What the master asks of the workers in one round. They keep nothing but warm starts, so losing one loses no price.
 *
 * @param pull toward the consensus, a policy; with a weight of 0 each scenario is solved alone
 * @param prices each scenario's price of each shared column, or nothing while they are all zero
 * @param wantsBound whether to solve each scenario at its prices without the pull too, which gives a cut
 * @param candidate a policy whose true cost is wanted, or nothing
 */
record Order(Pull pull, double[][] prices, boolean wantsBound, double[] candidate) {}
