/** File formats, as plugins. */
@Export
@Version("0.3.0")
@NullMarked
package org.recourse.api.format;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
