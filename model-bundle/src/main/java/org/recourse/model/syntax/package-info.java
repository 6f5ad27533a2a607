/** The grammar of {@code .sp} and {@code .dist} files: text in, trees out, and faults that point into the text. */
@NullMarked
package org.recourse.model.syntax;

import org.jspecify.annotations.NullMarked;
