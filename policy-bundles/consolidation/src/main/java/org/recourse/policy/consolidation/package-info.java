/** Consolidations of the L-shaped method's cuts. */
@NullMarked
package org.recourse.policy.consolidation;

import org.jspecify.annotations.NullMarked;
