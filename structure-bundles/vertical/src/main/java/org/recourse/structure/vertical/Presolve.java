package org.recourse.structure.vertical;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.SparseMatrix;

/**
 * A second stage without the rows that have one column, such as {@code output ≤ share · capacity}. Once the first stage
 * is fixed, such a row is a bound. All threads share it.
 */
final class Presolve {
    /** A program with a smaller share of such rows gains too little, and is loaded as it is. */
    private static final double LEAST_SHARE = 0.25;

    /** So is a small program, whose solves take microseconds. */
    private static final int FEWEST_ROWS = 1000;

    final LinearProgram original;

    /** For each row, its number in the reduced program, or -1 if it is a bound. */
    final int[] keptRow;

    /** For each row that is a bound, its column and its coefficient. */
    final int[] column;

    final double[] coefficient;

    /** For each column, the rows that bound it. */
    final SparseMatrix boundingRows;

    final LinearProgram reduced;

    /** Takes the rows in which a coefficient changes, which stay rows. */
    Presolve(LinearProgram original, BitSet changing) {
        this.original = original;
        SparseMatrix matrix = original.matrix();
        int[] counts = new int[original.rowCount()];
        column = new int[counts.length];
        coefficient = new double[counts.length];
        for (int k = 0; k < original.columnCount(); k++) {
            for (int entry = matrix.start(k); entry < matrix.end(k); entry++) {
                counts[matrix.row(entry)]++;
                column[matrix.row(entry)] = k;
                coefficient[matrix.row(entry)] = matrix.value(entry);
            }
        }
        int[] kept = IntStream.range(0, counts.length)
                .filter(row -> counts[row] != 1 || coefficient[row] == 0 || changing.get(row))
                .toArray();
        keptRow = new int[counts.length];
        Arrays.fill(keptRow, -1);
        LinearProgram.Builder builder = LinearProgram.builder()
                .constant(original.constant())
                .names(original::columnName, row -> original.rowName(kept[row]));
        for (int row : kept) {
            keptRow[row] = builder.addRow(original.rowLower(row), original.rowUpper(row));
        }
        SparseMatrix.Builder bounding = SparseMatrix.builder();
        for (int k = 0; k < original.columnCount(); k++) {
            builder.addCopy(original, k);
            for (int entry = matrix.start(k); entry < matrix.end(k); entry++) {
                if (keptRow[matrix.row(entry)] >= 0) {
                    builder.addCoefficient(keptRow[matrix.row(entry)], k, matrix.value(entry));
                } else {
                    bounding.add(matrix.row(entry), k, matrix.value(entry));
                }
            }
        }
        boundingRows = bounding.build(counts.length, original.columnCount());
        reduced = builder.build();
    }

    /** Returns the number of rows that are bounds. */
    int removedCount() {
        return original.rowCount() - reduced.rowCount();
    }

    /** Returns the presolve of a program, if that pays. */
    static Optional<Presolve> of(LinearProgram program, BitSet changing) {
        return Optional.of(program)
                .filter(linear ->
                        linear.integerCount() == 0 && !linear.isQuadratic() && linear.rowCount() > FEWEST_ROWS)
                .map(linear -> new Presolve(linear, changing))
                .filter(made -> made.removedCount() > Math.max(FEWEST_ROWS, LEAST_SHARE * program.rowCount()));
    }

    /** Loads the program into an engine. The solver speaks of the original's rows. */
    LpSolver load(Selection<Engine> engine) {
        return new PresolvedSolver(this, engine.plugin().load(reduced, engine.options()));
    }
}
