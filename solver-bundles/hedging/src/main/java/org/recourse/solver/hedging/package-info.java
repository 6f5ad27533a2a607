/** Progressive hedging, after Rockafellar and Wets, with a true cost and a valid bound. */
@NullMarked
package org.recourse.solver.hedging;

import org.jspecify.annotations.NullMarked;
