/** The {@code ojalgo} engine. Nothing here touches ojAlgo until a solve needs it. */
@NullMarked
package org.recourse.engine.ojalgo;

import org.jspecify.annotations.NullMarked;
