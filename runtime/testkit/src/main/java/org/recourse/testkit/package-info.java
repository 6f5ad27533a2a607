/** Checks anyone's policy against problems with known answers. */
@Export
@Version("0.1.0")
@NullMarked
package org.recourse.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
