/** What the readers of a model's files and the builder tell each other, beyond what the exported types can carry. */
@NullMarked
package org.recourse.model.reading;

import org.jspecify.annotations.NullMarked;
