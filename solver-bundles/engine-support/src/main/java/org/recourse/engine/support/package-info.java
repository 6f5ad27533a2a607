/** What the engines that wrap a library share. A library offers methods, and no claim of theirs is taken on trust. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
@NullMarked
package org.recourse.engine.support;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
