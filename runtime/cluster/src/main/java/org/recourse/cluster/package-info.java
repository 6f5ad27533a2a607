/** The decision, work and cut channels on a clustered Vert.x event bus. */
@NullMarked
package org.recourse.cluster;

import org.jspecify.annotations.NullMarked;
