package org.recourse.engine.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;

class QuadraticPropertiesTest {
    /** A point minimizes a convex objective if and only if it minimizes that objective's gradient there. */
    @Property(tries = 500, seed = "1")
    void anOptimumMinimizesItsOwnGradient(@ForAll long seed) {
        Random random = new Random(seed);
        DenseProgram program = new DenseProgram(random, random.nextBoolean() ? 12 : 60, 0);
        LpSolver solver = program.load();
        double[] curvature = new double[program.cost.length];
        for (int step = 0; step < 5; step++) {
            for (int column = 0; column < curvature.length; column++) {
                if (random.nextInt(3) == 0) {
                    curvature[column] = random.nextInt(4) * Math.pow(10, random.nextInt(4) - 2);
                    solver.setCurvature(column, curvature[column]);
                }
            }
            solver.addRows(List.of(program.drawRow().toRow()));
            LpStatus status = solver.solve(() -> false);
            LpSolver linear = program.load();
            if (status == LpStatus.OPTIMAL) {
                assertMinimizesGradient(program, curvature, solver, linear);
            } else {
                assertThat(linear.solve(() -> false)).isEqualTo(status);
            }
        }
    }

    private static void assertMinimizesGradient(
            DenseProgram program, double[] curvature, LpSolver solver, LpSolver linear) {
        double tangent = 0;
        double objective = 0;
        for (int column = 0; column < curvature.length; column++) {
            double value = solver.primal(column);
            double gradient = program.cost[column] + curvature[column] * value;
            linear.setCost(column, gradient);
            linear.setColumnLimits(
                    column, Math.max(program.lower[column], value - 1), Math.min(program.upper[column], value + 1));
            tangent += gradient * value;
            objective += (gradient + program.cost[column]) * value / 2;
        }
        assertThat(linear.solve(() -> false)).isEqualTo(LpStatus.OPTIMAL);
        assertThat(linear.objective()).isCloseTo(tangent, within(1e-6 + 1e-9 * Math.abs(tangent)));
        assertThat(solver.objective()).isCloseTo(objective, within(1e-9 * (1 + Math.abs(objective))));
    }
}
