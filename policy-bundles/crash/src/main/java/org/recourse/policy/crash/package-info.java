/** Crash starts: cheap first trial points. */
@NullMarked
package org.recourse.policy.crash;

import org.jspecify.annotations.NullMarked;
