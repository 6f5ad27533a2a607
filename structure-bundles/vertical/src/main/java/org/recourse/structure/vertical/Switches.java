package org.recourse.structure.vertical;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.program.SparseMatrix;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.ImpliedBounds;
import org.recourse.internal.scenarios.Realization;

/**
 * Tightens cuts through the rows that one binary column switches on or off, such as a depot's capacity. Such a row may
 * have one multiplier for each of the two values. If the rows share no other column, each can be chosen by itself.
 */
final class Switches {
    private static final BitSet NONE = new BitSet();

    private final Realization numbers;
    private final LpSolver solver;
    private final SparseMatrix rows;
    private final int width;
    private final int firstRow;
    private final int[] switched;

    private final ImpliedBounds implied;
    private final DualLine line;

    Switches(StageSplit split, Realization numbers, LpSolver solver, int[] binaries) {
        this.numbers = numbers;
        this.solver = solver;
        rows = numbers.rows;
        width = split.firstStage.columnCount();
        firstRow = split.firstStage.rowCount();
        implied = new ImpliedBounds(numbers, width, firstRow, false);
        line = new DualLine(numbers.cost.length);
        BitSet taken = new BitSet();
        taken.set(0, width);
        IntStream.Builder chosen = IntStream.builder();
        for (int row = firstRow; row < numbers.rowLower.length; row++) {
            if (rows.end(row) - rows.start(row) > 1
                    && Arrays.binarySearch(binaries, rows.row(rows.start(row))) >= 0
                    && othersIn(row).noneMatch(taken::get)) {
                othersIn(row).forEach(taken::set);
                chosen.add(row);
            }
        }
        switched = chosen.build().toArray();
    }

    /** Adds a multiple of what the last optimum's cut can gain to a gradient, and returns the constant's part. */
    double addGains(double weight, double[] gradient) {
        if (switched.length > 0) {
            implied.find(NONE, NONE);
        }
        double constant = 0;
        for (int row : switched) {
            int first = rows.start(row);
            double off = gain(row, 0);
            double on = gain(row, numbers.coefficients[first]);
            gradient[rows.row(first)] = Tolerance.sum(gradient[rows.row(first)], weight * (on - off));
            constant += weight * off;
        }
        return constant;
    }

    /** Returns what the row's best multiplier gains over the present one, if the first stage uses this much of it. */
    private double gain(int row, double use) {
        line.clear();
        line.add(solver.rowDual(row - firstRow), -1, numbers.rowLower[row] - use, numbers.rowUpper[row] - use);
        for (int entry = rows.start(row) + 1; entry < rows.end(row); entry++) {
            int column = rows.row(entry);
            line.add(
                    solver.reducedCost(column - width),
                    numbers.coefficients[entry],
                    numbers.columnLower[column],
                    implied.upper[column]);
        }
        return line.gain();
    }

    private IntStream othersIn(int row) {
        return IntStream.range(rows.start(row) + 1, rows.end(row)).map(rows::row);
    }
}
