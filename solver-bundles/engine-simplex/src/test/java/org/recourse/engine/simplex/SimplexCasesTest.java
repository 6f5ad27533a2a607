package org.recourse.engine.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recourse.api.SolveException;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.program.LinearProgram;
import org.recourse.internal.numerics.Dense;

class SimplexCasesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void solvesBealesCyclingExample() {
        double[][] rows = {{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}};
        LpSolver solver = atMost(new double[] {-0.75, 150, -0.02, 6}, rows, new double[] {0, 0, 1});
        assertThat(solver.solve(() -> false)).isEqualTo(LpStatus.OPTIMAL);
        assertThat(solver.objective()).isCloseTo(-0.05, within(1e-12));
    }

    @Test
    void solvesTheKleeMintyCube() {
        int size = 14;
        double[] cost = new double[size];
        double[] limits = new double[size];
        double[][] rows = new double[size][size];
        for (int row = 0; row < size; row++) {
            cost[row] = -Math.pow(2, size - 1 - row);
            limits[row] = Math.pow(5, row + 1);
            for (int column = 0; column <= row; column++) {
                rows[row][column] = column == row ? 1 : Math.pow(2, row - column + 1);
            }
        }
        LpSolver solver = atMost(cost, rows, limits);
        assertThat(solver.solve(() -> false)).isEqualTo(LpStatus.OPTIMAL);
        assertThat(solver.objective()).isCloseTo(-Math.pow(5, size), withinPercentage(1e-10));
    }

    @Test
    void aSavedOptimumNeedsNoPivots() {
        LpSolver first = assignment(12);
        first.solve(() -> false);
        LpSolver second = assignment(12);
        second.restore(first.save(null));
        assertThat(second.solve(() -> false)).isEqualTo(LpStatus.OPTIMAL);
        assertThat(first.pivots()).isPositive();
        assertThat(second.pivots()).isZero();
    }

    @Test
    void stopsWhenAskedAndThenCarriesOn() {
        int size = 60;
        LpSolver solver = assignment(size);
        assertThat(solver.solve(() -> true)).isEqualTo(LpStatus.STOPPED);
        assertThat(solver.solve(() -> false)).isEqualTo(LpStatus.OPTIMAL);
        // By the rearrangement inequality, the cheapest assignment pairs i with size + 1 - i.
        assertThat(solver.objective()).isCloseTo(size * (size + 1) * (size + 2) / 6.0, within(1e-8));
    }

    @Test
    void crossedLimitsAreInfeasible() {
        LpSolver solver = assignment(2);
        solver.setColumnLimits(1, 2, 1);
        assertThat(solver.solve(() -> false)).isEqualTo(LpStatus.INFEASIBLE);
    }

    /** A mix of points that almost coincide has a nearly singular basis, where rounding explains any violation. */
    @Test
    void anOptimumMeetsItsRowsWhereColumnsAlmostCoincide() {
        Random random = new Random(1);
        int refusals = 0;
        for (int trial = 0; trial < 2000; trial++) {
            int size = 3 + random.nextInt(6);
            double[][] points = new double[2 + random.nextInt(8)][];
            for (int k = 0; k < points.length; k++) {
                boolean isNew = k == 0 || random.nextInt(3) == 0;
                double[] near = isNew ? new double[size] : points[random.nextInt(k)];
                double distance = isNew ? 10 : Math.pow(10, -8 - random.nextInt(8));
                points[k] = Dense.of(size, row -> row == 0 ? 1 : near[row] + distance * random.nextGaussian());
            }
            double[] target = Dense.of(size, row -> 0.3 * points[0][row] + 0.7 * points[points.length - 1][row]);
            LinearProgram.Builder builder = LinearProgram.builder();
            Arrays.stream(target).forEach(value -> builder.addRow(value, value));
            for (double[] point : points) {
                int column = builder.addColumn(random.nextGaussian(), 0, INFINITY);
                IntStream.range(0, size).forEach(row -> builder.addCoefficient(row, column, point[row]));
            }
            LpSolver solver = new SimplexSolver(builder.build());

            try {
                assertThat(solver.solve(() -> false)).isEqualTo(LpStatus.OPTIMAL);
            } catch (SolveException inaccurate) {
                refusals++;
                continue;
            }
            double[] mix = new double[size];
            IntStream.range(0, points.length).forEach(k -> Dense.add(mix, solver.primal(k), points[k], size));
            assertThat(mix).containsExactly(target, within(1e-6));
            assertThat(IntStream.range(0, points.length).mapToDouble(solver::primal))
                    .allMatch(share -> share > -1e-6);
        }
        // The engine may say that it has no accurate answer, but seldom.
        assertThat(refusals).isLessThan(4);
    }

    @Test
    void anEmptyProgramCostsItsConstant() {
        LpSolver solver = new SimplexSolver(LinearProgram.builder().constant(7).build());
        assertThat(solver.solve(() -> false)).isEqualTo(LpStatus.OPTIMAL);
        assertThat(solver.objective()).isEqualTo(7);
    }

    private static LpSolver atMost(double[] cost, double[][] rows, double[] limits) {
        LinearProgram.Builder builder = LinearProgram.builder();
        Arrays.stream(cost).forEach(value -> builder.addColumn(value, 0, INFINITY));
        for (int row = 0; row < rows.length; row++) {
            builder.addRow(-INFINITY, limits[row]);
            for (int column = 0; column < cost.length; column++) {
                builder.addCoefficient(row, column, rows[row][column]);
            }
        }
        return new SimplexSolver(builder.build());
    }

    private static LpSolver assignment(int size) {
        LinearProgram.Builder builder = LinearProgram.builder();
        IntStream.range(0, 2 * size).forEach(row -> builder.addRow(1, 1));
        for (int worker = 0; worker < size; worker++) {
            for (int task = 0; task < size; task++) {
                int column = builder.addColumn((worker + 1) * (task + 1), 0, INFINITY);
                builder.addCoefficient(worker, column, 1).addCoefficient(size + task, column, 1);
            }
        }
        return new SimplexSolver(builder.build());
    }
}
