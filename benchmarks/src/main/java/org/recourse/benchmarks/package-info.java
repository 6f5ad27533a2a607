/** Benchmarks against other solvers, and the problems that they use. */
@NullMarked
package org.recourse.benchmarks;

import org.jspecify.annotations.NullMarked;
