/** One problem out of a whole linear program for each scenario. */
@NullMarked
package org.recourse.model.union;

import org.jspecify.annotations.NullMarked;
