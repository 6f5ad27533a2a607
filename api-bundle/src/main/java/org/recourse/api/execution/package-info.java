/** How a master's decisions reach the workers, and their answers come back. */
@Export
@Version("0.2.0")
@NullMarked
package org.recourse.api.execution;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
