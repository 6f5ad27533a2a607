package org.recourse.structure.vertical;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.program.LinearProgram;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.Realization;

/**
 * The second stage's squares in one engine. Infinitely far along a direction, they must vanish for the cost to have a
 * finite slope. Where they cannot, a steep cut stands in for an upright one.
 */
final class QuadraticTerms {
    /** Such a cut is this many times as steep as the largest cost. */
    private static final double STEEPNESS = 100;

    /** The second stage's columns that have a curvature. */
    final BitSet curved = new BitSet();

    private final LinearProgram stage;
    private int[] columns;
    private final double[] curvature;
    private final int width;
    private final Realization numbers;
    private final LpSolver solver;

    /** The curvature that all have in the engine in place of their own, or 0. */
    private double farCurvature;

    QuadraticTerms(StageSplit split, Realization numbers, LpSolver solver) {
        this.numbers = numbers;
        this.solver = solver;
        stage = split.secondStage;
        columns = stage.curvedColumns();
        width = split.firstStage.columnCount();
        curvature = Dense.of(
                columns.length == 0 && split.program.core().statistics().isEmpty() ? 0 : stage.columnCount(),
                stage::curvature);
        Arrays.stream(columns).forEach(curved::set);
    }

    /** Gives a column so much more curvature than the stage does. */
    void add(int column, double more) {
        curvature[column] = stage.curvature(column) + more;
        curved.set(column, curvature[column] > 0);
        columns = curved.stream().toArray();
        solver.setCurvature(column, curvature[column]);
    }

    /** Gives the engine the columns' own curvature, after a solve along a direction. */
    void restore() {
        if (farCurvature > 0) {
            bend(0);
        }
    }

    /** Solves along a direction, given how to solve the engine's program as it stands. */
    LpStatus solveFar(Supplier<LpStatus> solve) {
        Arrays.stream(columns).forEach(column -> solver.setColumnLimits(column, 0, 0));
        LpStatus status = solve.get();
        if (status != LpStatus.INFEASIBLE || columns.length == 0) {
            return status;
        }
        for (int column : columns) {
            solver.setColumnLimits(column, Feasibility.cone(lower(column)), Feasibility.cone(upper(column)));
        }
        double slope = STEEPNESS * Math.max(1, Dense.largest(numbers.cost));
        bend(slope);
        status = solve.get();
        double shortfall = status == LpStatus.OPTIMAL ? slope / (2 * value()) : 0;
        if (shortfall > 2 && shortfall < Tolerance.FAR * Tolerance.FAR) {
            bend(slope * shortfall);
            status = solve.get();
        }
        return status;
    }

    /** Returns the sum of the terms at the engine's optimum. */
    double value() {
        double sum = 0;
        for (int column : columns) {
            sum += inEngine(column) * solver.primal(column) * solver.primal(column) / 2;
        }
        return sum;
    }

    /** Adds the columns' part of the dual objective, which holds whatever curvature and bounds the engine had. */
    void addDualObjective(Sum sum) {
        for (int column : columns) {
            double slope = solver.reducedCost(column) - inEngine(column) * solver.primal(column);
            sum.addLeast(slope, curvature[column], lower(column), upper(column));
        }
    }

    private void bend(double curvature) {
        farCurvature = curvature;
        Arrays.stream(columns).forEach(column -> solver.setCurvature(column, inEngine(column)));
    }

    private double inEngine(int column) {
        return farCurvature > 0 ? farCurvature : curvature[column];
    }

    private double lower(int column) {
        return numbers.columnLower[width + column];
    }

    private double upper(int column) {
        return numbers.columnUpper[width + column];
    }
}
