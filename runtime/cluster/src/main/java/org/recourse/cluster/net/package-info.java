/** Who may reach a member, and how bytes get from one to another. Only this package knows Vert.x and Hazelcast. */
@NullMarked
package org.recourse.cluster.net;

import org.jspecify.annotations.NullMarked;
