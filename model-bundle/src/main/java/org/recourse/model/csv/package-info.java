/** Tables as spreadsheets save them: any separator, a title above the header, and numbers in any country's spelling. */
@NullMarked
package org.recourse.model.csv;

import org.jspecify.annotations.NullMarked;
