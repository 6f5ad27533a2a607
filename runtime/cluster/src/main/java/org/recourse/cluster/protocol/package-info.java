/** What a master and a worker say to each other. */
@NullMarked
package org.recourse.cluster.protocol;

import org.jspecify.annotations.NullMarked;
