package org.recourse.policy.aggregation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.api.lshaped.Cut;

/** Bins cuts by their distance to the last round's total cut. Those within the tolerance share the first bin. */
final class ReferenceBins implements Labeller {
    private final Distance distance;
    private final int bins;
    private final double tolerance;
    private @Nullable Cut reference;

    ReferenceBins(Distance distance, int bins, double tolerance) {
        this.distance = distance;
        this.bins = bins;
        this.tolerance = tolerance;
    }

    @Override
    public int[] label(List<Cut> cuts) {
        Cut total = Cut.sum(cuts);
        Cut from = reference == null ? total : reference;
        reference = total;
        return cuts.stream().mapToInt(cut -> bin(distance.between(cut, from))).toArray();
    }

    private int bin(double away) {
        return away <= tolerance ? 0 : (int) Math.min(bins - 1, 1 + (away - tolerance) * (bins - 1));
    }
}
