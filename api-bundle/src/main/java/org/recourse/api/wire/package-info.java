/** The binary form of what travels between a master and its workers. */
@Export
@Version("0.1.0")
@NullMarked
package org.recourse.api.wire;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
