/** Measures of risk. */
@NullMarked
package org.recourse.policy.risk;

import org.jspecify.annotations.NullMarked;
