/** A bounded sparse simplex method, made for many solves against one matrix. */
@NullMarked
package org.recourse.engine.simplex;

import org.jspecify.annotations.NullMarked;
