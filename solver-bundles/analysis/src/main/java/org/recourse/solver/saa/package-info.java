/**
 * Sample average approximation, after Mak, Morton and Wood. Figures are losses, to be minimized, until they are
 * reported.
 */
@NullMarked
package org.recourse.solver.saa;

import org.jspecify.annotations.NullMarked;
