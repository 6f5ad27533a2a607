/** The Gogo shell, with Recourse's commands in the scope {@code sp}. */
@NullMarked
package org.recourse.shell;

import org.jspecify.annotations.NullMarked;
