/** The vertical structure: a first stage, and one second stage that stands in for every scenario. */
@NullMarked
package org.recourse.structure.vertical;

import org.jspecify.annotations.NullMarked;
