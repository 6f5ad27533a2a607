/** The reader of SMPS sets and MPS files. */
@NullMarked
package org.recourse.model.smps;

import org.jspecify.annotations.NullMarked;
