/** Writers of programs: SMPS, and the extensive form as MPS or LP. */
@NullMarked
package org.recourse.model.export;

import org.jspecify.annotations.NullMarked;
