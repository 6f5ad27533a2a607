/** The calls to JOptimizer, in a class loader of their own with its jars. */
@NullMarked
package org.recourse.engine.joptimizer.adapter;

import org.jspecify.annotations.NullMarked;
