/** The choice of a solver from a program's shape. */
@NullMarked
package org.recourse.solver.auto;

import org.jspecify.annotations.NullMarked;
