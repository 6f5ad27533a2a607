/** The worker's end, which rebuilds jobs and runs them on its own threads. */
@NullMarked
package org.recourse.cluster.worker;

import org.jspecify.annotations.NullMarked;
