/** The policies of the solvers that go stage by stage. */
@NullMarked
package org.recourse.policy.sddp;

import org.jspecify.annotations.NullMarked;
