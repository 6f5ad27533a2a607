package org.recourse.policy.aggregation;

import java.util.ArrayList;
import java.util.List;
import org.recourse.api.lshaped.Cut;

/** Puts each cut in the nearest slot within a tolerance, else in an empty one, else in the nearest. */
record ClosestSlot(Distance distance, int slots, double tolerance) implements Labeller {
    @Override
    public int[] label(List<Cut> cuts) {
        List<Cut> sums = new ArrayList<>();
        int[] labels = new int[cuts.size()];
        for (int k = 0; k < labels.length; k++) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int slot = 0; slot < sums.size(); slot++) {
                double away = distance.between(cuts.get(k), sums.get(slot));
                if (away < nearest) {
                    nearest = away;
                    labels[k] = slot;
                }
            }
            if (nearest > tolerance && sums.size() < slots) {
                labels[k] = sums.size();
                sums.add(cuts.get(k));
            } else {
                sums.set(labels[k], Cut.sum(List.of(sums.get(labels[k]), cuts.get(k))));
            }
        }
        return labels;
    }
}
