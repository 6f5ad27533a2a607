/** Aggregations that choose their groups during the solve. */
@NullMarked
package org.recourse.policy.regrouping;

import org.jspecify.annotations.NullMarked;
