/** Starts Apache Felix and hands the arguments to the commands inside it. */
@NullMarked
package org.recourse.launcher;

import org.jspecify.annotations.NullMarked;
