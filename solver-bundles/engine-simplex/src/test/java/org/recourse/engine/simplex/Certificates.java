package org.recourse.engine.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;

/** Checks an engine's answer by the conditions that define it, using only the program's own data. */
final class Certificates {
    private static final double TOLERANCE = 1e-7;

    private Certificates() {}

    static LpStatus solveAndCheck(LpSolver solver, DenseProgram program) {
        LpStatus status = solver.solve(() -> false);
        switch (status) {
            case OPTIMAL -> checkOptimal(solver, program);
            case INFEASIBLE ->
                assertThat(dualValue(solver, program, 0)).as("Farkas ray").isGreaterThan(1e-9);
            case UNBOUNDED -> checkRay(solver, program);
            default -> throw new AssertionError("Stopped unasked");
        }
        return status;
    }

    private static void checkOptimal(LpSolver solver, DenseProgram program) {
        double[] point = primal(solver, program);
        for (int column = 0; column < point.length; column++) {
            checkWithin(point[column], program.lower[column], program.upper[column], Math.abs(point[column]) + 1);
        }
        for (DenseProgram.Line row : program.rows) {
            checkWithin(dot(row.values, point), row.lower, row.upper, magnitude(row.values, point) + 1);
        }
        double allowed = TOLERANCE * (1 + magnitude(program.cost, point));
        assertThat(solver.objective()).isCloseTo(dot(program.cost, point), within(allowed));
        assertThat(dualValue(solver, program, 1)).as("dual objective").isCloseTo(solver.objective(), within(allowed));
    }

    /** Returns the dual objective, which is minus infinity if a multiplier's sign selects a missing limit. */
    private static double dualValue(LpSolver solver, DenseProgram program, double costWeight) {
        double value = 0;
        for (int row = 0; row < program.rows.size(); row++) {
            value += term(solver.rowDual(row), program.rows.get(row).lower, program.rows.get(row).upper);
        }
        for (int column = 0; column < program.cost.length; column++) {
            double reduced = costWeight * program.cost[column];
            double magnitude = 1 + Math.abs(reduced);
            for (int row = 0; row < program.rows.size(); row++) {
                reduced -= solver.rowDual(row) * program.rows.get(row).values[column];
                magnitude += Math.abs(solver.rowDual(row) * program.rows.get(row).values[column]);
            }
            assertThat(solver.reducedCost(column)).isCloseTo(reduced, within(TOLERANCE * magnitude));
            value += term(solver.reducedCost(column), program.lower[column], program.upper[column]);
        }
        return value;
    }

    private static void checkRay(LpSolver solver, DenseProgram program) {
        double[] ray = primal(solver, program);
        assertThat(dot(program.cost, ray)).as("cost along the ray").isLessThan(-1e-10 * magnitude(program.cost, ray));
        for (int column = 0; column < ray.length; column++) {
            checkWithin(ray[column], cone(program.lower[column]), cone(program.upper[column]), 0);
        }
        for (DenseProgram.Line row : program.rows) {
            checkWithin(dot(row.values, ray), cone(row.lower), cone(row.upper), magnitude(row.values, ray));
        }
        DenseProgram costless = program.withoutCosts();
        assertThat(solveAndCheck(costless.load(), costless))
                .as("a feasible point")
                .isEqualTo(LpStatus.OPTIMAL);
    }

    private static double cone(double limit) {
        return Double.isFinite(limit) ? 0 : limit;
    }

    private static double term(double multiplier, double lower, double upper) {
        return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? lower : upper);
    }

    private static void checkWithin(double value, double lower, double upper, double scale) {
        assertThat(value >= lower - TOLERANCE * scale && value <= upper + TOLERANCE * scale)
                .as("%s within [%s, %s]", value, lower, upper)
                .isTrue();
    }

    private static double[] primal(LpSolver solver, DenseProgram program) {
        return IntStream.range(0, program.cost.length)
                .mapToDouble(solver::primal)
                .toArray();
    }

    private static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(k -> left[k] * right[k])
                .sum();
    }

    private static double magnitude(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(k -> Math.abs(left[k] * right[k]))
                .sum();
    }
}
