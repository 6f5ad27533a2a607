/** The L-shaped method of Van Slyke and Wets, assembled from policies. */
@NullMarked
package org.recourse.solver.lshaped;

import org.jspecify.annotations.NullMarked;
