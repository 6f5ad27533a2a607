/**
 * A bounded sparse simplex method, made for many solves against one matrix. It is exported only so that it can check
 * the libraries' answers, and is no part of the API.
 */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
@NullMarked
package org.recourse.engine.simplex;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
