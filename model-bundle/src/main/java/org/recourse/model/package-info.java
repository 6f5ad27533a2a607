/** Builds stochastic models in Java. Start at {@code Model.builder}. */
@Export
@Version("0.3.0")
@NullMarked
package org.recourse.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
