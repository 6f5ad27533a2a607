package org.recourse.api.engine;

import java.util.stream.IntStream;
import org.recourse.api.program.LinearProgram;

/** Reads what the multipliers of a solved program prove. */
public final class Duals {
    private Duals() {}

    /** Returns a multiplier's part of the dual objective: itself times the limit that its sign selects. */
    public static double term(double multiplier, double lower, double upper) {
        return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? lower : upper);
    }

    /** Returns the lower bound that the multipliers prove, for a solver that still holds the program unchanged. */
    public static double bound(LpSolver solver, LinearProgram program) {
        double bound = program.constant();
        for (int row = 0; row < program.rowCount(); row++) {
            bound += term(solver.rowDual(row), program.rowLower(row), program.rowUpper(row));
        }
        for (int column = 0; column < program.columnCount(); column++) {
            bound += term(solver.reducedCost(column), program.columnLower(column), program.columnUpper(column));
        }
        return bound;
    }

    /** Returns the rows, out of the first {@code rowCount}, that take part in a Farkas ray. */
    public static IntStream conflictingRows(LpSolver solver, int rowCount) {
        return IntStream.range(0, rowCount).filter(row -> solver.rowDual(row) != 0);
    }
}
