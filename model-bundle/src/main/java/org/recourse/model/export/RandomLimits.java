package org.recourse.model.export;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.RandomEntry;

/** Where the limits of a core's rows are among a scenario's values. */
final class RandomLimits {
    private final LinearProgram linear;
    private final int[] lowerEntries;
    private final int[] upperEntries;
    private final int[] rows;

    RandomLimits(Core core) {
        linear = core.linear();
        lowerEntries = entriesByRow(core, RandomEntry.Target.ROW_LOWER);
        upperEntries = entriesByRow(core, RandomEntry.Target.ROW_UPPER);
        rows = IntStream.range(0, linear.rowCount()).filter(this::isRandom).toArray();
    }

    /** Returns the rows that have a random limit. */
    int[] rows() {
        return rows;
    }

    boolean isRandom(int row) {
        return lowerEntries[row] >= 0 || upperEntries[row] >= 0;
    }

    double lower(int row, double[] values) {
        return lowerEntries[row] < 0 ? linear.rowLower(row) : values[lowerEntries[row]];
    }

    double upper(int row, double[] values) {
        return upperEntries[row] < 0 ? linear.rowUpper(row) : values[upperEntries[row]];
    }

    private static int[] entriesByRow(Core core, RandomEntry.Target target) {
        int[] entries = new int[core.linear().rowCount()];
        Arrays.fill(entries, -1);
        for (int entry = 0; entry < core.entries().size(); entry++) {
            if (core.entries().get(entry).target() == target) {
                entries[core.entries().get(entry).row()] = entry;
            }
        }
        return entries;
    }
}
