/** Installs users' bundles from a folder into the running framework. */
@NullMarked
package org.recourse.commands.deploy;

import org.jspecify.annotations.NullMarked;
