/** What {@code .sp} and {@code .dist} files mean, said through the public builder. */
@NullMarked
package org.recourse.model.language;

import org.jspecify.annotations.NullMarked;
