/** The {@code joptimizer} engine. Nothing here touches JOptimizer until a solve needs it. */
@NullMarked
package org.recourse.engine.joptimizer;

import org.jspecify.annotations.NullMarked;
