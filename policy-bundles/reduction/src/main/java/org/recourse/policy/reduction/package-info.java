/** Scenario reduction: the few scenarios that stand for all. */
@NullMarked
package org.recourse.policy.reduction;

import org.jspecify.annotations.NullMarked;
