package org.recourse.engine.simplex;

import java.util.Arrays;

/**
 * Gaussian elimination of what singletons leave of a basis. Markowitz's rule picks the pivots that promise least
 * fill-in among those that are not too small for their column.
 */
final class MarkowitzKernel {
    /** Looking at more rows and columns than this seldom finds a better pivot. */
    private static final int SEARCH_LIMIT = 4;

    /** The multipliers of each step, by the basis's row. */
    final PackedLines multipliers = new PackedLines(16, 64);

    /** The entries of each kernel column in earlier pivot rows, by step. See {@link #lineOf}. */
    final PackedLines above = new PackedLines(16, 64);

    final double[] pivots;

    /** The multiplications that the last elimination took. */
    long work;

    private final ScaledProgram program;
    private final ActiveMatrix active;
    private final PackedLines pivotRows = new PackedLines(16, 64);
    private final CountBuckets rowBuckets;
    private final CountBuckets columnBuckets;
    private final int[] rowOf;
    private final int[] positionOf;
    private final int[] localRow;
    private final int[] localColumn;
    private final double[] columnLargest;
    private final double[] multiplierOfRow;
    private final int[] visit;
    private int visitStamp;
    private int size;
    private double threshold;
    private int bestRow;
    private int bestColumn;
    private long bestMerit;

    private final Tolerances tolerances;

    MarkowitzKernel(ScaledProgram program, Tolerances tolerances) {
        this.tolerances = tolerances;
        this.program = program;
        int rows = program.rowCount;
        active = new ActiveMatrix(rows);
        rowBuckets = new CountBuckets(rows);
        columnBuckets = new CountBuckets(rows);
        pivots = new double[rows];
        rowOf = new int[rows];
        positionOf = new int[rows];
        localRow = new int[rows];
        localColumn = new int[rows];
        columnLargest = new double[rows];
        multiplierOfRow = new double[rows];
        visit = new int[rows];
    }

    /**
     * Gives slots to the remaining rows and positions. Some stay without one if the basis is singular.
     *
     * @param pivotThreshold the least size of a pivot, as a fraction of its column's largest entry
     */
    void eliminate(int[] basis, PivotOrder order, double pivotThreshold) {
        threshold = pivotThreshold;
        load(basis, order);
        for (int step = 0; step < size && findPivot(size - step); step++) {
            order.assign(rowOf[bestRow], positionOf[bestColumn]);
            eliminate(bestRow, bestColumn, step);
        }
        above.transpose(pivotRows, size);
    }

    /** Returns the line of {@link #above} that belongs to a position of the basis. */
    int lineOf(int position) {
        return localColumn[position];
    }

    private void load(int[] basis, PivotOrder order) {
        size = basis.length - order.count;
        work = 0;
        visitStamp = 0;
        Arrays.fill(visit, 0, size, 0);
        multipliers.clear();
        pivotRows.clear();
        active.clear(size);
        rowBuckets.clear(size);
        columnBuckets.clear(size);
        for (int row = 0, local = 0; local < size; row++) {
            if (order.slotOfRow[row] == PivotOrder.NONE) {
                localRow[row] = local;
                rowOf[local++] = row;
            }
        }
        PackedLines columns = program.columns;
        for (int position = 0, local = 0; local < size; position++) {
            if (order.slotOfPosition[position] != PivotOrder.NONE) {
                continue;
            }
            for (int entry = columns.starts[basis[position]]; entry < columns.starts[basis[position] + 1]; entry++) {
                int row = columns.indices[entry];
                if (order.slotOfRow[row] == PivotOrder.NONE && columns.values[entry] != 0) {
                    active.insert(localRow[row], local, columns.values[entry]);
                }
            }
            localColumn[position] = local;
            positionOf[local++] = position;
        }
        for (int local = 0; local < size; local++) {
            columnLargest[local] = active.largestIn(local);
            columnBuckets.add(local, active.columnCounts[local]);
            rowBuckets.add(local, active.rowCounts[local]);
        }
    }

    private boolean findPivot(int remaining) {
        bestMerit = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 1; count <= remaining; count++) {
            long unbeatable = (long) (count - 1) * (count - 1);
            for (int column = columnBuckets.first(count);
                    column != CountBuckets.END;
                    column = columnBuckets.next(column)) {
                for (int k = 0; k < count; k++) {
                    consider(active.columnRows[column][k], column, active.columnValues[column][k]);
                }
                if (bestMerit <= unbeatable || (++searched >= SEARCH_LIMIT && bestMerit < Long.MAX_VALUE)) {
                    return true;
                }
            }
            for (int row = rowBuckets.first(count); row != CountBuckets.END; row = rowBuckets.next(row)) {
                for (int k = 0; k < count; k++) {
                    int column = active.rowColumns[row][k];
                    if (merit(row, column) < bestMerit) {
                        consider(row, column, active.get(row, column));
                    }
                }
                if (bestMerit <= unbeatable || (++searched >= SEARCH_LIMIT && bestMerit < Long.MAX_VALUE)) {
                    return true;
                }
            }
        }
        return bestMerit < Long.MAX_VALUE;
    }

    private long merit(int row, int column) {
        return (long) (active.rowCounts[row] - 1) * (active.columnCounts[column] - 1);
    }

    private void consider(int row, int column, double value) {
        long merit = merit(row, column);
        double magnitude = Math.abs(value);
        if (merit < bestMerit && magnitude >= threshold * columnLargest[column] && magnitude > tolerances.singular) {
            bestMerit = merit;
            bestRow = row;
            bestColumn = column;
        }
    }

    private void eliminate(int pivotRow, int pivotColumn, int step) {
        columnBuckets.remove(pivotColumn, active.columnCounts[pivotColumn]);
        rowBuckets.remove(pivotRow, active.rowCounts[pivotRow]);
        pivots[step] = active.removeFromColumn(pivotRow, pivotColumn);
        active.removeFromRow(pivotRow, pivotColumn);
        int[] rows = active.columnRows[pivotColumn];
        int height = active.columnCounts[pivotColumn];
        for (int k = 0; k < height; k++) {
            int row = rows[k];
            rowBuckets.remove(row, active.rowCounts[row]);
            active.removeFromRow(row, pivotColumn);
            multiplierOfRow[row] = active.columnValues[pivotColumn][k] / pivots[step];
            multipliers.add(rowOf[row], multiplierOfRow[row]);
        }
        multipliers.endLine();
        for (int k = 0; k < active.rowCounts[pivotRow]; k++) {
            int column = active.rowColumns[pivotRow][k];
            columnBuckets.remove(column, active.columnCounts[column]);
            double value = active.removeFromColumn(pivotRow, column);
            pivotRows.add(column, value);
            updateColumn(column, value, rows, height);
            columnBuckets.add(column, active.columnCounts[column]);
        }
        pivotRows.endLine();
        for (int k = 0; k < height; k++) {
            multiplierOfRow[rows[k]] = 0;
            rowBuckets.add(rows[k], active.rowCounts[rows[k]]);
        }
    }

    /** Subtracts the multipliers, times the column's entry in the pivot row, from the column. */
    private void updateColumn(int column, double factor, int[] rows, int height) {
        int stamp = ++visitStamp;
        int[] ownRows = active.columnRows[column];
        double[] values = active.columnValues[column];
        int count = active.columnCounts[column];
        for (int k = 0; k < count; k++) {
            values[k] -= factor * multiplierOfRow[ownRows[k]];
            visit[ownRows[k]] = stamp;
        }
        for (int k = 0; k < height; k++) {
            if (visit[rows[k]] != stamp) {
                active.insert(rows[k], column, -factor * multiplierOfRow[rows[k]]);
            }
        }
        columnLargest[column] = active.largestIn(column);
        work += count + height;
    }
}
