package org.recourse.engine.simplex;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Full-length copies of the long columns of an upper factor, such as those of a master's first stage. Going through one
 * needs no indices, which is several times as fast. Each copy is made when it is first used.
 */
final class DenseColumns {
    private final PackedLines columns;
    private final double[][] copies;
    private final BitSet made = new BitSet();

    DenseColumns(PackedLines columns, int slots) {
        this.columns = columns;
        copies = new double[slots][];
    }

    /** Returns whether a column fills enough of the slots before its own. */
    boolean has(int slot) {
        return columns.length(slot) > 16 + slot / 4;
    }

    /** Forgets the copies, but keeps their memory. */
    void clear() {
        made.clear();
    }

    void subtractFrom(double[] target, int slot, double factor) {
        double[] column = made.get(slot) ? copies[slot] : copy(slot);
        int index = 0;
        // The launcher turns the compiler's unrolling off, since most loops here are too short for it.
        for (; index < slot - 3; index += 4) {
            target[index] -= factor * column[index];
            target[index + 1] -= factor * column[index + 1];
            target[index + 2] -= factor * column[index + 2];
            target[index + 3] -= factor * column[index + 3];
        }
        for (; index < slot; index++) {
            target[index] -= factor * column[index];
        }
    }

    private double[] copy(int slot) {
        if (copies[slot] == null) {
            copies[slot] = new double[slot];
        }
        Arrays.fill(copies[slot], 0);
        columns.subtractFrom(copies[slot], slot, -1);
        made.set(slot);
        return copies[slot];
    }
}
