/** Starts, compiles, wraps and checks the policies that users write. */
@NullMarked
package org.recourse.workbench;

import org.jspecify.annotations.NullMarked;
