/** The cut model that the decomposition solvers share. It is exported for them alone, and is no part of the API. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
@NullMarked
package org.recourse.solver.cuts;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
