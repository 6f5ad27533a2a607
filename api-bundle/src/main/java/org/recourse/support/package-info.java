/** What Recourse's own solvers, structures and engines share. It is exported for them alone, and is no API. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
@NullMarked
package org.recourse.support;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
