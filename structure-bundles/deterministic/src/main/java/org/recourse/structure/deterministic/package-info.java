/** The deterministic structure: one linear program for all scenarios. */
@NullMarked
package org.recourse.structure.deterministic;

import org.jspecify.annotations.NullMarked;
