/** The policies of progressive hedging. */
@Export
@Version("0.1.0")
@NullMarked
package org.recourse.api.hedging;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
