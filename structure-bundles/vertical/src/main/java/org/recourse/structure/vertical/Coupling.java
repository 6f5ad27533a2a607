package org.recourse.structure.vertical;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.SparseMatrix;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.Realization;

/**
 * The second stage's bounds and right-hand sides in the selected scenario, once the first stage has taken its part.
 * Lines count from 0.
 */
final class Coupling {
    final AddedRows added;

    private final Realization numbers;
    private final LpSolver solver;
    private final int width;
    private final int firstRow;
    private final int[] movingRows;
    private final int[] crossableRows;
    private final int[] boundedColumns;

    /** For each row, where its coefficients of the first stage end. */
    private final int[] ends;

    /** For each row, the sum of the first stage's terms, and their total size. */
    private final double[] use;

    private final double[] magnitude;
    /** The rows in which a coefficient of the first stage is random. */
    private final BitSet randomUse;

    private double[] point;
    private boolean atInfinity;
    private boolean isWidened;

    Coupling(StageSplit split, Realization numbers, LpSolver solver) {
        this.numbers = numbers;
        this.solver = solver;
        width = split.firstStage.columnCount();
        firstRow = split.firstStage.rowCount();
        movingRows = Arrays.stream(numbers.movingRows(width))
                .map(row -> row - firstRow)
                .toArray();
        boundedColumns = split.boundedColumns;
        randomUse = split.randomUse;
        ends = new int[split.secondStage.rowCount()];
        for (int row = 0; row < ends.length; row++) {
            int found = numbers.rows.find(width, firstRow + row);
            ends[row] = found < 0 ? -found - 1 : found;
        }
        LinearProgram stage = split.secondStage;
        crossableRows = IntStream.concat(
                        Arrays.stream(movingRows),
                        IntStream.range(0, ends.length).filter(row -> stage.rowLower(row) > stage.rowUpper(row)))
                .toArray();
        added = new AddedRows(solver, ends.length);
        use = new double[ends.length];
        magnitude = new double[ends.length];
        point = new double[width];
    }

    /** Puts the first stage at a point, or infinitely far along a direction. */
    void move(double[] to, boolean infinitelyFar) {
        point = to.clone();
        atInfinity = infinitelyFar;
        isWidened = false;
        added.see(infinitelyFar);
        for (int row = 0; row < use.length; row++) {
            measureUse(row);
            loadRow(row, 0);
        }
        loadColumns();
    }

    /** Gives the solver the bounds that differ between scenarios. */
    void load() {
        if (isWidened) {
            move(point, atInfinity);
        }
        for (int row : movingRows) {
            if (randomUse.get(row)) {
                measureUse(row);
            }
            loadRow(row, 0);
        }
        if (atInfinity) {
            loadColumns();
        }
    }

    /** Returns a row whose lower bound exceeds its upper one, or -1. */
    int crossedRow() {
        for (int row : crossableRows) {
            if (numbers.rowLower[firstRow + row] > numbers.rowUpper[firstRow + row]) {
                return row;
            }
        }
        return -1;
    }

    /** Returns a column whose lower bound exceeds its upper one, or -1. */
    int crossedColumn() {
        for (int column : boundedColumns) {
            if (numbers.columnLower[width + column] > numbers.columnUpper[width + column]) {
                return column;
            }
        }
        return -1;
    }

    /**
     * Returns the solver's multipliers times the bounds that hold with the first stage at zero, but for some columns.
     */
    Sum dualObjective(boolean asSeen, BitSet leftOut) {
        Sum sum = new Sum();
        for (int row = 0; row < use.length; row++) {
            sum.add(term(solver.rowDual(row), numbers.rowLower, numbers.rowUpper, firstRow + row, asSeen));
        }
        boolean takesAll = leftOut.isEmpty();
        for (int column : boundedColumns) {
            if (takesAll || !leftOut.get(column)) {
                sum.add(term(
                        solver.reducedCost(column), numbers.columnLower, numbers.columnUpper, width + column, asSeen));
            }
        }
        added.addDualObjective(sum, asSeen);
        return sum;
    }

    /** Adds a multiple of the slopes that the solver's multipliers give the first stage. */
    void addSlopes(double weight, double[] gradient) {
        SparseMatrix rows = numbers.rows;
        for (int row = 0; row < use.length; row++) {
            int start = rows.start(firstRow + row);
            double dual = start == ends[row] ? 0 : weight * solver.rowDual(row);
            for (int entry = start; dual != 0 && entry < ends[row]; entry++) {
                int column = rows.row(entry);
                gradient[column] = Tolerance.sum(gradient[column], -dual * numbers.coefficients[entry]);
            }
        }
    }

    /**
     * Widens the rows if the solver's Farkas ray rests on no more than an error in the first stage's values. A master
     * meets a feasibility cut only up to such an error, and another cut could not remove it.
     *
     * @param tolerance the error to allow, as a share of the first stage's terms
     * @return whether the rows were widened
     */
    boolean widen(double tolerance) {
        double proof = dualObjective(true, new BitSet()).value();
        for (int row = 0; row < use.length; row++) {
            double dual = solver.rowDual(row);
            proof -= dual * use[row] + Math.abs(dual) * Tolerance.slack(tolerance, magnitude[row]);
        }
        for (int row = 0; proof <= 0 && row < use.length; row++) {
            loadRow(row, tolerance);
            isWidened = true;
        }
        return proof <= 0;
    }

    /** Returns what the widening has saved at the solver's optimum, by its multipliers. */
    double saving(double tolerance) {
        double saving = 0;
        for (int row = 0; row < use.length; row++) {
            saving += Math.abs(solver.rowDual(row)) * Tolerance.slack(tolerance, magnitude[row]);
        }
        return saving;
    }

    private double term(double multiplier, double[] lower, double[] upper, int line, boolean asSeen) {
        return asSeen
                ? Duals.term(multiplier, seen(lower[line]), seen(upper[line]))
                : Duals.term(multiplier, lower[line], upper[line]);
    }

    private void measureUse(int row) {
        SparseMatrix rows = numbers.rows;
        use[row] = 0;
        magnitude[row] = 0;
        for (int entry = rows.start(firstRow + row); entry < ends[row]; entry++) {
            double term = numbers.coefficients[entry] * point[rows.row(entry)];
            use[row] += term;
            magnitude[row] += Math.abs(term);
        }
    }

    private void loadRow(int row, double tolerance) {
        double margin = tolerance == 0 ? 0 : Tolerance.slack(tolerance, magnitude[row]);
        solver.setRowLimits(
                row,
                Tolerance.cleaned(seen(numbers.rowLower[firstRow + row]) - use[row], magnitude[row]) - margin,
                Tolerance.cleaned(seen(numbers.rowUpper[firstRow + row]) - use[row], magnitude[row]) + margin);
    }

    private void loadColumns() {
        for (int column : boundedColumns) {
            solver.setColumnLimits(
                    column, seen(numbers.columnLower[width + column]), seen(numbers.columnUpper[width + column]));
        }
    }

    private double seen(double bound) {
        return atInfinity ? Feasibility.cone(bound) : bound;
    }
}
