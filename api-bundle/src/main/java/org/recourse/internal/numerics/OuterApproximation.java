package org.recourse.internal.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.Row;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.internal.faults.Inaccuracy;

/**
 * Solves a program with convex squares on an engine that has none, or none beside integers. Each square gets a column
 * that lies above its tangents, and tangents are added where the engine's answer falls short of the square.
 */
public final class OuterApproximation implements LpSolver {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** While the cost falls without end, tangents go so many times further out. */
    private static final double REACH_GROWTH = 100;

    private static final int MOST_ROUNDS = 500;

    /** Tangents hold whatever else changes, so that many for each square are kept for the next solve. */
    private static final int KEPT_TANGENTS = 30;

    private final LinearProgram program;
    private final LinearProgram extended;
    private final LpSolver solver;
    private final boolean hasIntegers;
    private final double[] lower;
    private final double[] upper;

    /** The objective's squares, and then those of each limit. The engine's columns for them follow in this order. */
    private final List<SumOfSquares> sums = new ArrayList<>();

    /** The engine has these after the program's rows, but only during a solve. */
    private final List<Row> ownRows = new ArrayList<>();

    private final Set<Fingerprint> touched = new HashSet<>();
    private int rowCount;
    private double gap;

    private double objective = INFINITY;
    private double bound = -INFINITY;
    private double[] values = {};
    private double[] rowDuals = {};
    private double[] reducedCosts = {};

    /** Says that a column is at least the weighted sum of the squares of others. */
    public record SumOfSquares(int limit, int[] columns, double[] weights) {}

    /** Loads a program with further constraints. Without integers, it must then stay as it is. */
    public OuterApproximation(Selection<Engine> engine, LinearProgram program, List<SumOfSquares> limits) {
        this.program = program;
        int[] curved = program.curvedColumns();
        sums.add(new SumOfSquares(-1, curved, Dense.of(curved.length, k -> program.curvature(curved[k]) / 2)));
        sums.addAll(limits);
        LinearProgram.Builder builder = program.toBuilder();
        Arrays.stream(curved).forEach(column -> builder.curvature(column, 0));
        for (SumOfSquares sum : sums) {
            int row = sum.limit < 0 ? -1 : builder.addRow(0, INFINITY);
            for (int k = 0; k < sum.columns.length; k++) {
                int above = builder.addColumn(row < 0 ? 1 : 0, 0, INFINITY);
                if (row >= 0) {
                    builder.addCoefficient(row, above, -1);
                }
            }
            if (row >= 0) {
                builder.addCoefficient(row, sum.limit, 1);
            }
        }
        extended = builder.names(
                        column -> column < program.columnCount() ? program.columnName(column) : "square " + column,
                        row -> row < program.rowCount() ? program.rowName(row) : "squares " + row)
                .build();
        solver = engine.plugin().load(extended, engine.options());
        hasIntegers = program.integerCount() > 0;
        rowCount = extended.rowCount();
        lower = Dense.of(program.columnCount(), program::columnLower);
        upper = Dense.of(lower.length, program::columnUpper);
    }

    @Override
    public LpStatus solve(BooleanSupplier stop) {
        if (ownRows.size() > KEPT_TANGENTS * (extended.columnCount() - lower.length)) {
            ownRows.clear();
            touched.clear();
        }
        solver.addRows(List.copyOf(ownRows));
        objective = INFINITY;
        bound = -INFINITY;
        try {
            return approximate(stop);
        } finally {
            BitSet own = new BitSet();
            own.set(rowCount, rowCount + ownRows.size());
            solver.removeRows(own);
        }
    }

    private LpStatus approximate(BooleanSupplier stop) {
        double reach = 1;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            LpStatus status = solver.solve(stop);
            if (status == LpStatus.UNBOUNDED
                    && extended.columnCount() > lower.length
                    && reach < Tolerance.FAR * Tolerance.FAR) {
                double far = reach *= REACH_GROWTH;
                addTangents(column -> far, above -> -1);
                addTangents(column -> -far, above -> -1);
                continue;
            }
            if (hasIntegers && (status == LpStatus.OPTIMAL || status == LpStatus.STOPPED)) {
                bound = Math.max(bound, solver.integerBound());
            } else if (status != LpStatus.STOPPED) {
                bound = status == LpStatus.OPTIMAL ? dualBound() : bound;
                rowDuals = Dense.of(rowCount, solver::rowDual);
                reducedCosts = Dense.of(lower.length, solver::reducedCost);
            }
            if (status != LpStatus.OPTIMAL) {
                if (status == LpStatus.STOPPED && solver.hasIncumbent()) {
                    offer();
                }
                return status;
            }
            double[] point = offer();
            if (isWithinGap(bound) || !addTangents(column -> point[column], above -> point[above])) {
                return objective < INFINITY ? status : fail();
            }
            if (hasIntegers) {
                refineAt(point, stop);
            }
        }
        return fail();
    }

    /** Adds the tangents that one choice of the integers needs, which spares many searches. */
    private void refineAt(double[] choice, BooleanSupplier stop) {
        int[] integers =
                IntStream.range(0, lower.length).filter(program::isInteger).toArray();
        Arrays.stream(integers).forEach(k -> solver.setColumnLimits(k, Math.rint(choice[k]), Math.rint(choice[k])));
        for (int round = 0; round < MOST_ROUNDS && solver.solve(stop) == LpStatus.OPTIMAL; round++) {
            double[] point = offer();
            double least = solver.objective();
            if (isWithinGap(objective - 4 * (objective - least))
                    || !addTangents(column -> point[column], above -> point[above])) {
                break;
            }
        }
        Arrays.stream(integers).forEach(k -> solver.setColumnLimits(k, lower[k], upper[k]));
    }

    /** Keeps the engine's point if it meets the limits and is the best so far, and returns it. */
    private double[] offer() {
        double[] point = Dense.of(extended.columnCount(), solver::primal);
        double cost = solver.objective();
        int above = lower.length;
        for (SumOfSquares sum : sums) {
            double squares = 0;
            for (int k = 0; k < sum.columns.length; k++, above++) {
                squares += sum.weights[k] * point[sum.columns[k]] * point[sum.columns[k]];
                cost -= sum.limit < 0 ? point[above] : 0;
            }
            boolean isMet = sum.limit < 0 || squares - point[sum.limit] <= Tolerance.FEASIBILITY * (1 + squares);
            cost += !isMet ? INFINITY : sum.limit < 0 ? squares : 0;
        }
        if (cost < objective) {
            objective = cost;
            values = point;
        }
        return point;
    }

    private boolean isWithinGap(double least) {
        return objective < INFINITY && objective - least <= Math.max(gap, Tolerance.ACCURACY) * Math.abs(objective);
    }

    /** Adds a tangent wherever a square's column is too low at a new point, and returns whether there was any. */
    private boolean addTangents(IntToDoubleFunction point, IntToDoubleFunction height) {
        List<Row> tangents = new ArrayList<>();
        int above = lower.length;
        for (SumOfSquares sum : sums) {
            for (int k = 0; k < sum.columns.length; k++, above++) {
                double at = point.applyAsDouble(sum.columns[k]);
                double square = sum.weights[k] * at * at;
                if (square - height.applyAsDouble(above) > Tolerance.ACCURACY / 10 * square
                        && touched.add(Fingerprint.rounded(new double[] {at}, above))) {
                    tangents.add(new Row(
                            new int[] {sum.columns[k], above},
                            new double[] {-2 * sum.weights[k] * at, 1},
                            -square,
                            INFINITY));
                }
            }
        }
        if (!tangents.isEmpty()) {
            solver.addRows(tangents);
        }
        return ownRows.addAll(tangents);
    }

    private double dualBound() {
        Sum sum = new Sum().addDualObjective(solver, extended);
        for (int k = 0; k < ownRows.size(); k++) {
            sum.add(solver.rowDual(rowCount + k) * ownRows.get(k).lower());
        }
        return sum.lowered();
    }

    private LpStatus fail() {
        throw Inaccuracy.of("Tangents have not closed in on the quadratic terms. Choose another --solver.");
    }

    @Override
    public void setCost(int column, double cost) {
        solver.setCost(column, cost);
    }

    @Override
    public void setColumnLimits(int column, double least, double most) {
        lower[column] = least;
        upper[column] = most;
        solver.setColumnLimits(column, least, most);
    }

    @Override
    public void setRowLimits(int row, double least, double most) {
        solver.setRowLimits(row, least, most);
    }

    @Override
    public void setCoefficient(int row, int column, double value) {
        solver.setCoefficient(row, column, value);
    }

    @Override
    public void setGap(double value) {
        gap = value;
        solver.setGap(extended.columnCount() > lower.length ? value / 2 : value);
    }

    @Override
    public void limitSearch(long effort) {
        solver.limitSearch(effort);
    }

    @Override
    public void addRows(List<Row> rows) {
        rowCount += rows.size();
        solver.addRows(rows);
    }

    @Override
    public void removeRows(BitSet rows) {
        rowCount -= rows.cardinality();
        solver.removeRows(rows);
    }

    @Override
    public double objective() {
        return objective;
    }

    /** Returns the bound that the last solve has proved, with or without integers. */
    @Override
    public double integerBound() {
        return Math.min(bound, objective);
    }

    @Override
    public boolean hasIncumbent() {
        return objective < INFINITY;
    }

    @Override
    public double primal(int column) {
        return hasIncumbent() ? values[column] : 0;
    }

    @Override
    public double rowDual(int row) {
        return hasIntegers ? 0 : rowDuals[row];
    }

    @Override
    public double reducedCost(int column) {
        return hasIntegers ? 0 : reducedCosts[column];
    }

    @Override
    public WarmStart save(@Nullable WarmStart reuse) {
        return solver.save(reuse);
    }

    /** The next answer must not depend on earlier solves, so their tangents go. */
    @Override
    public void restore(@Nullable WarmStart start) {
        ownRows.clear();
        touched.clear();
        solver.restore(start);
    }

    @Override
    public long pivots() {
        return solver.pivots();
    }

    @Override
    public void close() {
        solver.close();
    }
}
