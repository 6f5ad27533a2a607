/** The {@code highs} engine. Nothing here touches HiGHS or JNA until a solve needs them. */
@NullMarked
package org.recourse.engine.highs;

import org.jspecify.annotations.NullMarked;
