package org.recourse.structure.vertical;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.recourse.api.program.LinearProgram;

/** The limits of the second stage's rows or of its columns in the current scenario, with the first stage at zero. */
final class Limits {
    final double[] lower;
    final double[] upper;

    /** The lines that a scenario can change. */
    final int[] random;

    /** The lines that may have a finite limit other than zero, and so a share in a cut's constant. */
    final int[] contributing;

    private final int[] lowerEntries;
    private final int[] lowerLines;
    private final int[] upperEntries;
    private final int[] upperLines;

    private Limits(int count, StageSplit split, boolean ofRows, int[] alsoRandom) {
        LinearProgram stage = split.secondStage;
        StageSplit.Entries lowers = ofRows ? split.rowLowers : split.columnLowers;
        StageSplit.Entries uppers = ofRows ? split.rowUppers : split.columnUppers;
        lowerEntries = lowers.indices();
        lowerLines = ofRows ? lowers.rows() : lowers.columns();
        upperEntries = uppers.indices();
        upperLines = ofRows ? uppers.rows() : uppers.columns();
        BitSet lines = new BitSet();
        for (int[] some : List.of(lowerLines, upperLines, alsoRandom)) {
            Arrays.stream(some).forEach(lines::set);
        }
        random = lines.stream().toArray();
        lower = new double[count];
        upper = new double[count];
        for (int line = 0; line < count; line++) {
            lower[line] = ofRows ? stage.rowLower(line) : stage.columnLower(line);
            upper[line] = ofRows ? stage.rowUpper(line) : stage.columnUpper(line);
            if (cone(lower[line]) != lower[line] || cone(upper[line]) != upper[line]) {
                lines.set(line);
            }
        }
        contributing = lines.stream().toArray();
    }

    static Limits ofRows(StageSplit split) {
        return new Limits(split.secondStage.rowCount(), split, true, split.technology.rows());
    }

    static Limits ofColumns(StageSplit split) {
        return new Limits(split.secondStage.columnCount(), split, false, new int[0]);
    }

    /** Returns what is left of a limit when seen from infinitely far away. */
    static double cone(double limit) {
        return Double.isFinite(limit) ? 0 : limit;
    }

    void apply(double[] values) {
        for (int k = 0; k < lowerLines.length; k++) {
            lower[lowerLines[k]] = values[lowerEntries[k]];
        }
        for (int k = 0; k < upperLines.length; k++) {
            upper[upperLines[k]] = values[upperEntries[k]];
        }
    }

    /** Returns a line whose lower limit exceeds its upper one, or -1. */
    int firstCrossed() {
        for (int line : contributing) {
            if (lower[line] > upper[line]) {
                return line;
            }
        }
        return -1;
    }
}
