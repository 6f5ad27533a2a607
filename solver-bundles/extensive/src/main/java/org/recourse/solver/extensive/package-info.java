/** The solver that gives the whole extensive form to one engine. */
@NullMarked
package org.recourse.solver.extensive;

import org.jspecify.annotations.NullMarked;
