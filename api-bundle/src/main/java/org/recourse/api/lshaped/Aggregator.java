package org.recourse.api.lshaped;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The aggregation of one solve, in two steps that both run on the workers. Consecutive scenarios first form fixed
 * groups, whose cuts are always added up. A batch of consecutive groups may then be combined anew in each round.
 */
@ConsumerType
public interface Aggregator {
    /** Returns how many consecutive scenarios share one θ in the master. */
    int groupSize();

    /** Returns how many groups a combiner needs to see together, or 1 if there is nothing to combine. */
    default int batchSize() {
        return 1;
    }

    /** Creates the combiner of one batch. It is used by one thread at a time, and may remember earlier rounds. */
    default Combiner newCombiner(int batch) {
        return (cuts, round) -> cuts;
    }
}
