/** Aggregations of the L-shaped method's cuts. */
@NullMarked
package org.recourse.policy.aggregation;

import org.jspecify.annotations.NullMarked;
