/** The horizontal structure: one whole problem for each scenario. */
@NullMarked
package org.recourse.structure.horizontal;

import org.jspecify.annotations.NullMarked;
