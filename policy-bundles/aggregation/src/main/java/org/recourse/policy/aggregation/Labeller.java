package org.recourse.policy.aggregation;

import java.util.List;
import org.recourse.api.lshaped.Cut;

/** A rule that says which of a batch's cuts go together. It may remember earlier rounds. */
interface Labeller {
    /** Returns a label for each cut, of which there is at least one. Cuts with the same label are added up. */
    int[] label(List<Cut> cuts);
}
