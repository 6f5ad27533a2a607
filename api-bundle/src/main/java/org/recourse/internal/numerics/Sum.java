package org.recourse.internal.numerics;

import java.util.function.IntToDoubleFunction;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.program.LinearProgram;

/** A sum that knows the total size of its terms, and so its own rounding. */
public final class Sum {
    private double value;
    private double magnitude;

    public Sum add(double term) {
        value += term;
        magnitude += Math.abs(term);
        return this;
    }

    /** Adds a program's constant, and a solver's multipliers times the program's limits. */
    public Sum addDualObjective(LpSolver solver, LinearProgram program) {
        return addDualObjective(solver, program, program::columnLower, program::columnUpper);
    }

    /** Adds the same with other limits on the columns. */
    public Sum addDualObjective(
            LpSolver solver, LinearProgram program, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        add(program.constant());
        for (int row = 0; row < program.rowCount(); row++) {
            add(Duals.term(solver.rowDual(row), program.rowLower(row), program.rowUpper(row)));
        }
        for (int column = 0; column < program.columnCount(); column++) {
            addColumn(
                    solver,
                    column,
                    program.curvature(column),
                    lower.applyAsDouble(column),
                    upper.applyAsDouble(column));
        }
        return this;
    }

    /** Adds a column's part of the dual objective at a solver's optimum. */
    public Sum addColumn(LpSolver solver, int column, double curvature, double lower, double upper) {
        return curvature == 0
                ? add(Duals.term(solver.reducedCost(column), lower, upper))
                : addLeast(solver.reducedCost(column) - curvature * solver.primal(column), curvature, lower, upper);
    }

    /** Adds the least of {@code slope·x + curvature·x²/2} between two bounds. */
    public Sum addLeast(double slope, double curvature, double lower, double upper) {
        double least = Math.max(lower, Math.min(upper, -slope / curvature));
        return add((slope + curvature * least / 2) * least);
    }

    /** Returns the sum, or zero if the terms cancel up to rounding. */
    public double value() {
        return Tolerance.cleaned(value, magnitude);
    }

    /** Returns the sum for use as a lower bound. */
    public double lowered() {
        return Tolerance.lowered(value, magnitude);
    }

    public double magnitude() {
        return magnitude;
    }
}
