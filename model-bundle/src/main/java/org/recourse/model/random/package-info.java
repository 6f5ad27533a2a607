/** Joint distributions of a vector of values, their outcomes and their samples. Nothing here knows a file format. */
@NullMarked
package org.recourse.model.random;

import org.jspecify.annotations.NullMarked;
