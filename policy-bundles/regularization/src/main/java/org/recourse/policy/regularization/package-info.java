/** Regularizations of the L-shaped method. */
@NullMarked
package org.recourse.policy.regularization;

import org.jspecify.annotations.NullMarked;
