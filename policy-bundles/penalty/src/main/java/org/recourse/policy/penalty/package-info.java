/** Penalties of progressive hedging. */
@NullMarked
package org.recourse.policy.penalty;

import org.jspecify.annotations.NullMarked;
