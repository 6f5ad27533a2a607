/** Checks anyone's policy against problems with known answers, on a plain class path. */
@NullMarked
package org.recourse.testkit;

import org.jspecify.annotations.NullMarked;
