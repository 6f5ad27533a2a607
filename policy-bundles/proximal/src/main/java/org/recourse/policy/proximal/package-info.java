/** Proximal terms. */
@NullMarked
package org.recourse.policy.proximal;

import org.jspecify.annotations.NullMarked;
