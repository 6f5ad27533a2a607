package org.recourse.solver.lshaped;

import org.recourse.api.Conflict;
import org.recourse.api.lshaped.Cut;

/**
 * The constraint {@code cut ≤ 0}, which every decision with a recourse meets.
 *
 * @param cut a cut of no groups, scaled so that its largest slope is 1
 * @param cause the scenario and constraints that it comes from
 */
record FeasibilityCut(Cut cut, Conflict cause) {}
