/** The master's end: who is there, who has which blocks, and what is still unanswered. */
@NullMarked
package org.recourse.cluster.master;

import org.jspecify.annotations.NullMarked;
