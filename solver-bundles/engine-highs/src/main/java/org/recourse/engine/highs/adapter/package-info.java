/** The calls to HiGHS's C API, in a class loader of their own with JNA. */
@NullMarked
package org.recourse.engine.highs.adapter;

import org.jspecify.annotations.NullMarked;
