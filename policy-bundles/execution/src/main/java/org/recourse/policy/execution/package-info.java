/** Execution policies, and the channels within one process. */
@NullMarked
package org.recourse.policy.execution;

import org.jspecify.annotations.NullMarked;
