package org.recourse.internal.scenarios;

import java.util.BitSet;

/** A file's rows or columns in the order of a program: by stage, and then as in the file. */
public final class StageOrder {
    private final int[] starts;
    private final int[] positions;
    private final int[] items;

    /** Takes each item's stage, counted from 0, or -1 for one that is left out. */
    public StageOrder(int[] stages, int stageCount) {
        starts = new int[stageCount + 1];
        for (int stage : stages) {
            if (stage >= 0) {
                starts[stage + 1]++;
            }
        }
        for (int stage = 0; stage < stageCount; stage++) {
            starts[stage + 1] += starts[stage];
        }
        int[] next = starts.clone();
        positions = new int[stages.length];
        items = new int[starts[stageCount]];
        for (int item = 0; item < stages.length; item++) {
            positions[item] = stages[item] < 0 ? -1 : next[stages[item]]++;
            if (positions[item] >= 0) {
                items[positions[item]] = item;
            }
        }
    }

    /** Returns the position of a stage's first item, or the end for the stage after the last. */
    public int start(int stage) {
        return starts[stage];
    }

    /** Returns the program's number for an item of the file. */
    public int position(int item) {
        return positions[item];
    }

    public BitSet positions(BitSet some) {
        return some.stream().map(this::position).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Returns the file's items in the program's order. Nobody changes the array. */
    public int[] items() {
        return items;
    }
}
