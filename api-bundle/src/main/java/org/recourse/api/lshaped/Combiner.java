package org.recourse.api.lshaped;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Adds up some of a batch's cuts before they are sent. */
@ConsumerType
public interface Combiner {
    /**
     * Returns {@linkplain Cut#sum sums} that together hold each cut once.
     *
     * @param cuts one for each group in order, except the groups in which some scenario has no recourse
     */
    List<Cut> combine(List<Cut> cuts, Round round);
}
