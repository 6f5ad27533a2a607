/** The calls to ojAlgo, in a class loader of their own with its jar. */
@NullMarked
package org.recourse.engine.ojalgo.adapter;

import org.jspecify.annotations.NullMarked;
