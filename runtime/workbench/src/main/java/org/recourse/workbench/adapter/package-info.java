/** The only code that sees bnd. */
@NullMarked
package org.recourse.workbench.adapter;

import org.jspecify.annotations.NullMarked;
