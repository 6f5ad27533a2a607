/** Decisions and costs under a distribution, with confidence intervals. */
@Export
@Version("0.1.0")
@NullMarked
package org.recourse.api.estimation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
