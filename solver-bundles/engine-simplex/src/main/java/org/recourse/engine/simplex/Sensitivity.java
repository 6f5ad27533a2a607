package org.recourse.engine.simplex;

import java.util.Arrays;
import java.util.Comparator;
import org.recourse.internal.numerics.Tolerance;

/**
 * Measures how far a number of the tableau would move if each number of the program changed by its own size. What is
 * tiny beside that is rounding, and what is not is real, however small. No choice of units changes this.
 */
final class Sensitivity {
    /** The share of its sensitivity up to which a number is rounding. The data of a cut have some of their own. */
    static final double UNREAL = Tolerance.NOISE / 10;

    /** Row and column give a real entry to within this share. They would not agree on rounding. */
    private static final double REAL_MISMATCH = 1e-2;

    private final Tableau tableau;
    private final Pivot pivot;
    private final IterativeRefinement refinement;

    Sensitivity(Tableau tableau, Pivot pivot, IterativeRefinement refinement) {
        this.tableau = tableau;
        this.pivot = pivot;
        this.refinement = refinement;
    }

    /** Measures the basic value whose row the pivot holds. */
    double ofValue() {
        double sum = 0;
        for (int k = 0; k < pivot.inverseRow.count; k++) {
            sum += weight(pivot.inverseRow.indices[k]);
        }
        return sum;
    }

    /** Returns the row that adds most to {@link #ofValue}. */
    int weightiestRow() {
        return Arrays.stream(pivot.inverseRow.indices, 0, pivot.inverseRow.count)
                .boxed()
                .max(Comparator.comparingDouble(this::weight))
                .orElseThrow();
    }

    /** Returns whether that row need only be missed by noise for the basic value to move so far. */
    boolean isNoiseInRow(double move) {
        int row = weightiestRow();
        return move
                <= Math.abs(pivot.inverseRow.values[row])
                        * Tolerance.slack(Tolerance.NOISE, magnitude(tableau.program.rows, row, refinement.values));
    }

    /** Returns whether a variable can move by itself, and leave each of its rows as accurate as an answer must be. */
    boolean rowsBear(int variable, double move) {
        PackedLines columns = tableau.program.columns;
        for (int entry = columns.starts[variable]; entry < columns.starts[variable + 1]; entry++) {
            double size = 1 + magnitude(tableau.program.rows, columns.indices[entry], refinement.values);
            if (Math.abs(move * columns.values[entry]) > Tolerance.ACCURACY * size) {
                return false;
            }
        }
        return true;
    }

    /** Measures the reduced cost of the variable whose column the pivot holds. */
    double ofReducedCost(int variable) {
        return alongEdge(variable, refinement.duals);
    }

    /** Refines the row that the pivot holds, for {@link #entry}. */
    void refineRow(int position) {
        refinement.refineRow(position, pivot.inverseRow);
    }

    /** Returns a variable's entry in the refined row, or zero if it is rounding. Only a tiny one needs its column. */
    double entry(int position, int variable) {
        PackedLines columns = tableau.program.columns;
        double entry = columns.dot(variable, refinement.inverseRow);
        if (Math.abs(entry) <= UNREAL * magnitude(columns, variable, refinement.inverseRow)) {
            return 0;
        }
        if (Math.abs(entry) > Tolerance.ACCURACY * Math.sqrt(pivot.rowWeight)) {
            return entry;
        }
        pivot.computeColumn(variable);
        return isReal(position, variable) ? entry : 0;
    }

    /** Returns whether the entry in which the pivot's row and column meet is more than rounding. */
    boolean isReal(int position, int variable) {
        double byColumn = pivot.column.values[position];
        double byRow = tableau.program.columns.dot(variable, pivot.inverseRow.values);
        return Math.abs(byRow - byColumn) < REAL_MISMATCH * Math.abs(byColumn)
                && Math.abs(byColumn) > UNREAL * alongEdge(variable, pivot.inverseRow.values);
    }

    private double weight(int row) {
        return Math.abs(pivot.inverseRow.values[row]) * magnitude(tableau.program.rows, row, refinement.values);
    }

    private double alongEdge(int variable, double[] multipliers) {
        PackedLines columns = tableau.program.columns;
        double sum = magnitude(columns, variable, multipliers);
        for (int k = 0; k < pivot.column.count; k++) {
            int position = pivot.column.indices[k];
            sum += Math.abs(pivot.column.values[position])
                    * magnitude(columns, tableau.basis.variables[position], multipliers);
        }
        return sum;
    }

    private static double magnitude(PackedLines lines, int line, double[] vector) {
        double sum = 0;
        for (int entry = lines.starts[line]; entry < lines.starts[line + 1]; entry++) {
            sum += Math.abs(lines.values[entry] * vector[lines.indices[entry]]);
        }
        return sum;
    }
}
