package org.recourse.internal.scenarios;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.recourse.api.program.SparseMatrix;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;

/**
 * Upper bounds on the second stage's columns that some optimum of a scenario meets, whatever the decision. A row may
 * leave a column no more room. And a column that earns nothing need not go beyond what meets, by itself, every row that
 * it helps, as a shipment need not exceed the demand.
 */
public final class ImpliedBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    public final double[] upper;

    private final Realization numbers;
    private final SparseMatrix rows;
    private final int width;
    private final int firstRow;
    private final boolean isWithinBounds;
    private final BitSet leftOut = new BitSet();

    /** For each column, the number of its rows. */
    private final int[] rowCounts;

    /** For each column, the value beyond which it is of no use. */
    private final double[] enough;

    /**
     * Takes whether the bounds need only hold within those of the earlier columns. They then also allow for the slack
     * columns of equations.
     */
    public ImpliedBounds(Realization numbers, int width, int firstRow, boolean isWithinBounds) {
        this.isWithinBounds = isWithinBounds;
        this.numbers = numbers;
        this.width = width;
        this.firstRow = firstRow;
        rows = numbers.rows;
        upper = new double[numbers.cost.length];
        enough = new double[upper.length];
        rowCounts = new int[upper.length];
        IntStream.range(0, rows.entryCount()).forEach(entry -> rowCounts[rows.row(entry)]++);
    }

    /** Says that a column may be worth more than its cost and its rows show. */
    public void leaveOut(int column) {
        leftOut.set(column);
    }

    /** Finds the bounds of the selected scenario, in which some rows count without their lower or upper limit. */
    public void find(BitSet withoutLower, BitSet withoutUpper) {
        for (int column = width; column < upper.length; column++) {
            upper[column] = numbers.columnUpper[column];
            enough[column] = mayFall(column) ? numbers.columnLower[column] : INFINITY;
        }
        for (int row = firstRow; row < numbers.rowLower.length; row++) {
            imply(row, 1, withoutLower.get(row) ? -INFINITY : numbers.rowLower[row]);
            imply(row, -1, withoutUpper.get(row) ? -INFINITY : -numbers.rowUpper[row]);
        }
        for (int column = width; column < upper.length; column++) {
            upper[column] = Math.min(upper[column], enough[column]);
        }
    }

    /** Takes in one side of a row, as {@code sign·row ≥ side}. */
    private void imply(int row, int sign, double side) {
        if (side == -INFINITY) {
            return;
        }
        double shortfall = reach(row, sign, side, isWithinBounds);
        double room = reach(row, -sign, -side, false);
        for (int entry = rows.start(row); entry < rows.end(row); entry++) {
            int column = rows.row(entry);
            double coefficient = sign * numbers.coefficients[entry];
            double lower = numbers.columnLower[column];
            if (coefficient > 0) {
                enough[column] =
                        Math.max(enough[column], shortfall < INFINITY ? lower + shortfall / coefficient : INFINITY);
            } else if (coefficient < 0 && room >= 0 && room < INFINITY) {
                upper[column] = Math.min(upper[column], lower - room / coefficient);
            }
        }
    }

    private boolean mayFall(int column) {
        return numbers.cost[column] >= 0 && numbers.columnLower[column] > -INFINITY && !leftOut.get(column);
    }

    /** Returns how far {@code sign·row} can be below a side, or must be once its slack columns have fallen. */
    private double reach(int row, int sign, double side, boolean slacksFall) {
        Sum reach = new Sum().add(side);
        for (int entry = rows.start(row); entry < rows.end(row); entry++) {
            int column = rows.row(entry);
            double coefficient = sign * numbers.coefficients[entry];
            boolean isSlack = slacksFall && column >= width && rowCounts[column] == 1 && mayFall(column);
            double bound = coefficient > 0 || isSlack ? numbers.columnLower[column] : numbers.columnUpper[column];
            if ((column < width && !isWithinBounds) || (coefficient != 0 && Double.isInfinite(bound))) {
                return INFINITY;
            }
            reach.add(coefficient == 0 ? 0 : -coefficient * bound);
        }
        return reach.value() + Tolerance.ROUNDING * reach.magnitude();
    }
}
