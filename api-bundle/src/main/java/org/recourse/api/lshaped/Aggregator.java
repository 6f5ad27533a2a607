package org.recourse.api.lshaped;

import org.osgi.annotation.versioning.ConsumerType;

/** The aggregation of one solve. */
@ConsumerType
public interface Aggregator {
    /** Returns how many consecutive scenarios share one θ in the master. Their cuts are always added up. */
    int groupSize();
}
