package org.recourse.engine.simplex;

import java.util.Arrays;

/**
 * What Forrest-Tomlin updates add to a factorization. Each has a row transformation (an eta), which moves the retired
 * slot's row to the new slot and clears it left of the diagonal, and a new column of the upper factor, kept here by
 * row.
 */
final class Updates {
    private static final int END = -1;

    private final int firstSlot;
    private final PackedLines etas;
    private final int[] retiredSlots;
    private final int[] firstInRow;
    private int[] nextInRow = new int[64];
    private int[] columnSlots = new int[64];
    private double[] values = new double[64];
    private int entryCount;

    Updates(int firstSlot, int maxUpdates) {
        this.firstSlot = firstSlot;
        etas = new PackedLines(maxUpdates, 64);
        retiredSlots = new int[maxUpdates];
        firstInRow = new int[firstSlot + maxUpdates];
        Arrays.fill(firstInRow, END);
    }

    void clear() {
        if (entryCount > 0) {
            Arrays.fill(firstInRow, END);
        }
        entryCount = 0;
        etas.clear();
    }

    int count() {
        return etas.lineCount;
    }

    /** Returns roughly how many operations the updates add to a solve. */
    int size() {
        return etas.lineCount + etas.size + entryCount / 2;
    }

    void restartEta() {
        etas.restartLine();
    }

    boolean etaIsEmpty() {
        return etas.size == etas.starts[etas.lineCount];
    }

    /** Collects the leaving position's row of the upper factor's inverse. */
    void addToEta(int slot, double value) {
        etas.add(slot, value);
    }

    /** Completes an update from the collected row and the last of the upper factor's columns. */
    void add(int retiredSlot, double retiredPivot, PackedLines upperColumns) {
        for (int entry = etas.starts[count()]; entry < etas.size; entry++) {
            etas.values[entry] *= retiredPivot;
        }
        int slot = firstSlot + count();
        retiredSlots[count()] = retiredSlot;
        etas.endLine();
        if (entryCount + upperColumns.length(slot) > values.length) {
            int capacity = 2 * (entryCount + upperColumns.length(slot));
            nextInRow = Arrays.copyOf(nextInRow, capacity);
            columnSlots = Arrays.copyOf(columnSlots, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        for (int entry = upperColumns.starts[slot]; entry < upperColumns.size; entry++) {
            int row = upperColumns.indices[entry];
            nextInRow[entryCount] = firstInRow[row];
            columnSlots[entryCount] = slot;
            values[entryCount] = upperColumns.values[entry];
            firstInRow[row] = entryCount++;
        }
    }

    /** Applies the etas, oldest first. */
    void apply(double[] work, long[] marks, double tiny) {
        for (int update = 0; update < etas.lineCount; update++) {
            double value = etas.dot(update, work);
            work[retiredSlots[update]] = 0;
            if (Math.abs(value) > tiny) {
                int slot = firstSlot + update;
                work[slot] = value;
                marks[slot >> 6] |= 1L << slot;
            }
        }
    }

    /** Applies the transposed etas, newest first, which empties the slots that updates added. */
    void applyTransposed(double[] work, long[] marks) {
        for (int update = etas.lineCount - 1; update >= 0; update--) {
            double value = work[firstSlot + update];
            if (value != 0) {
                work[firstSlot + update] = 0;
                etas.subtractFrom(work, marks, update, -value);
            }
        }
    }

    /** Subtracts a multiple of the entries that the new columns have in one row. */
    void subtractRow(double[] work, long[] marks, int row, double factor) {
        for (int entry = firstInRow[row]; entry != END; entry = nextInRow[entry]) {
            int slot = columnSlots[entry];
            work[slot] -= factor * values[entry];
            marks[slot >> 6] |= 1L << slot;
        }
    }
}
