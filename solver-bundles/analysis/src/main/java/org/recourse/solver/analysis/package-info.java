/** Evaluation of decisions, and wait-and-see problems. */
@NullMarked
package org.recourse.solver.analysis;

import org.jspecify.annotations.NullMarked;
