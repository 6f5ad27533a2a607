package org.recourse.internal.scenarios;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Sum;

/** A core's numbers in one scenario after another. It serves one thread, and nobody else changes its arrays. */
public final class Realization {
    public final double[] cost;
    public final double[] columnLower;
    public final double[] columnUpper;
    public final double[] rowLower;
    public final double[] rowUpper;

    /** The transposed matrix, for its pattern alone: the values are in {@link #coefficients}. */
    public final SparseMatrix rows;

    public final double[] coefficients;

    private final LinearProgram linear;
    private final double[] constant;
    private final Scenarios scenarios;
    private final List<RandomEntry> entries;
    private final double[] values;

    /** For each random entry, the array and the place in it that its value goes to. */
    private final double[][] targets;

    private final int[] places;

    public Realization(Program program) {
        linear = program.core().linear();
        scenarios = program.scenarios();
        entries = program.core().entries();
        rows = program.core().pattern().transposed();
        coefficients = Dense.of(rows.entryCount(), rows::value);
        cost = Dense.of(linear.columnCount(), linear::cost);
        columnLower = Dense.of(cost.length, linear::columnLower);
        columnUpper = Dense.of(cost.length, linear::columnUpper);
        rowLower = Dense.of(linear.rowCount(), linear::rowLower);
        rowUpper = Dense.of(rowLower.length, linear::rowUpper);
        constant = new double[] {linear.constant()};
        values = new double[entries.size()];
        targets = entries.stream().map(this::target).toArray(double[][]::new);
        places = entries.stream().mapToInt(this::place).toArray();
    }

    public void select(int scenario) {
        scenarios.values(scenario, values);
        place();
    }

    /** Takes values for the random entries that need be those of no scenario. */
    public void select(double[] given) {
        System.arraycopy(given, 0, values, 0, values.length);
        place();
    }

    public double constant() {
        return constant[0];
    }

    /** Returns the objective at a point. */
    public double objectiveAt(double[] point) {
        Sum sum = new Sum().add(constant());
        for (int column = 0; column < cost.length; column++) {
            sum.add(costAt(column, point[column]));
        }
        return sum.value();
    }

    /** Returns a column's part of the objective, with its quadratic term. */
    public double costAt(int column, double value) {
        return (cost[column] + linear.sense().sign() * linear.curvature(column) * value / 2) * value;
    }

    /**
     * Returns what hands the selected scenario's random costs, coefficients and column bounds to a solver. Rows' bounds
     * are the caller's to set.
     *
     * @param firstColumn the core's column that is the solver's first; earlier ones are left out
     * @param firstRow the core's row that is the solver's first
     */
    public Runnable loader(LpSolver solver, int firstColumn, int firstRow) {
        int[] own = IntStream.range(0, values.length)
                .filter(k -> entries.get(k).column() >= firstColumn)
                .toArray();
        return () -> {
            for (int k : own) {
                RandomEntry entry = entries.get(k);
                int column = entry.column();
                switch (entry.target()) {
                    case COST -> solver.setCost(column - firstColumn, values[k]);
                    case COEFFICIENT -> solver.setCoefficient(entry.row() - firstRow, column - firstColumn, values[k]);
                    default -> solver.setColumnLimits(column - firstColumn, columnLower[column], columnUpper[column]);
                }
            }
        };
    }

    /** Returns the rows that have a random bound, or a random coefficient of a column before this one. */
    public int[] movingRows(int endColumn) {
        BitSet moving = new BitSet();
        for (RandomEntry entry : entries) {
            if (entry.row() >= 0 && entry.column() < endColumn) {
                moving.set(entry.row());
            }
        }
        return moving.stream().toArray();
    }

    private void place() {
        for (int k = 0; k < values.length; k++) {
            targets[k][places[k]] = values[k];
        }
    }

    private double[] target(RandomEntry entry) {
        return switch (entry.target()) {
            case CONSTANT -> constant;
            case COST -> cost;
            case COEFFICIENT -> coefficients;
            case ROW_LOWER -> rowLower;
            case ROW_UPPER -> rowUpper;
            case COLUMN_LOWER -> columnLower;
            case COLUMN_UPPER -> columnUpper;
        };
    }

    private int place(RandomEntry entry) {
        return entry.target() == RandomEntry.Target.COEFFICIENT
                ? rows.find(/* row= */ entry.column(), /* column= */ entry.row())
                : Math.max(0, Math.max(entry.row(), entry.column()));
    }
}
