/** Text files in and out, as every format needs them: encodings, gzip, numbers, names and messages. */
@NullMarked
package org.recourse.model.text;

import org.jspecify.annotations.NullMarked;
