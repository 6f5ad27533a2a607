package org.recourse.api.lshaped;

import org.osgi.annotation.versioning.ConsumerType;

/** The consolidation of one solve. */
@ConsumerType
public interface Consolidator {
    /**
     * Asked after each round about every earlier round that still has its own optimality cuts.
     *
     * @return whether to replace those cuts by their sum
     */
    boolean merges(RoundCuts cuts);
}
