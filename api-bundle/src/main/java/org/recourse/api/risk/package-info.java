/** Measures of risk, which take the place of the expectation in a two-stage program. All of them minimize. */
@Export
@Version("0.3.0")
@NullMarked
package org.recourse.api.risk;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
