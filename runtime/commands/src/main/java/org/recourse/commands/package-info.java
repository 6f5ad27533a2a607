/** The commands, and how their results are printed. */
@NullMarked
package org.recourse.commands;

import org.jspecify.annotations.NullMarked;
