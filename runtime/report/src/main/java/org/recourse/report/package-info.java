/** Results as web pages. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
@NullMarked
package org.recourse.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
