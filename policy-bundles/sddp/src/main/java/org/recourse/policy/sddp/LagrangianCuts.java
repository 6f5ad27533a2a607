package org.recourse.policy.sddp;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.Row;
import org.recourse.api.estimation.Interval;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.CutPool;
import org.recourse.api.staged.DualityHandler;
import org.recourse.api.staged.StageSolution;

/**
 * The cuts of Zou, Ahmed and Sun. For any slope, the Lagrangian relaxation gives the highest valid cut. A strengthened
 * cut keeps the Benders slope. A Lagrangian one searches on, by cutting planes, for the slope that is highest at the
 * state, and among those stays nearest to the Benders slope, so that the cut is of use at other states too.
 *
 * @param searches whether the slope may change
 */
record LagrangianCuts(StageCache stages, boolean searches, Optional<DualityHandler> stronger)
        implements DualityHandler {
    private static final int ROUNDS = 20;
    private static final int ROUNDS_PER_STATE = 10;

    /** The search ends this near to the best possible value, as a share of it. */
    private static final double CLOSE = 1e-9;

    /** What a change of slope costs, as a share of what it can move the cut. It only breaks ties. */
    private static final double PULL = 1e-4;

    @Override
    public Cut cut(StageSolution relaxation, PolicyGraph.Edge edge, double[] state, CutPool costToGo) {
        return cut(relaxation, edge, state, costToGo, () -> false);
    }

    @Override
    public Cut cut(
            StageSolution relaxation, PolicyGraph.Edge edge, double[] state, CutPool costToGo, BooleanSupplier stop) {
        Cut best = relaxation.cut();
        double[] benders = best.gradient();
        StageSolution trial = stages.lagrangian(edge).solve(edge, benders, false, costToGo, stop);
        best = higher(best, trial, state);
        double most = searches
                ? stages.whole(edge).solve(edge, state, false, costToGo, stop).value()
                : 0;
        if (!searches || !Double.isFinite(most) || trial.status() != LpStatus.OPTIMAL || reaches(best, most, state)) {
            return best;
        }
        try (LpSolver dual = stages.engine.plugin().load(dual(edge, state, most), stages.engine.options())) {
            for (int round = 0; round < ROUNDS + ROUNDS_PER_STATE * state.length; round++) {
                dual.addRows(List.of(plane(trial, benders, state)));
                if (dual.solve(stop) != LpStatus.OPTIMAL || reaches(best, dual.primal(2 * state.length), state)) {
                    break;
                }
                double[] slope = IntStream.range(0, state.length)
                        .mapToDouble(k -> benders[k] + dual.primal(2 * k) - dual.primal(2 * k + 1))
                        .toArray();
                trial = stages.lagrangian(edge).solve(edge, slope, false, costToGo, stop);
                if (trial.status() != LpStatus.OPTIMAL) {
                    break;
                }
                best = higher(best, trial, state);
            }
        }
        return best;
    }

    @Override
    public void close() {
        stages.close();
    }

    /** Maximizes the cut's value, which is the last column. The others raise and lower the slopes in turn. */
    private LinearProgram dual(PolicyGraph.Edge edge, double[] state, double most) {
        List<Interval> ranges = stages.form.stateRanges(edge.stage() - 1);
        LinearProgram.Builder builder = LinearProgram.builder();
        for (int k = 0; k < 2 * state.length; k++) {
            double reach = Math.min(ranges.get(k / 2).width(), Math.max(1, Math.abs(state[k / 2])));
            builder.addColumn(PULL * reach, 0, reach > 0 ? Double.POSITIVE_INFINITY : 0);
        }
        builder.addColumn(-1, Double.NEGATIVE_INFINITY, most);
        return builder.build();
    }

    /** No valid cut is above the cost that a trial has found at its own state. */
    private static Row plane(StageSolution trial, double[] benders, double[] state) {
        double[] values = new double[2 * state.length + 1];
        double limit = trial.value();
        for (int k = 0; k < state.length; k++) {
            double distance = state[k] - trial.nextState()[k];
            values[2 * k] = -distance;
            values[2 * k + 1] = distance;
            limit += benders[k] * distance;
        }
        values[values.length - 1] = 1;
        return new Row(IntStream.range(0, values.length).toArray(), values, Double.NEGATIVE_INFINITY, limit);
    }

    private static Cut higher(Cut best, StageSolution trial, double[] state) {
        return trial.status() == LpStatus.OPTIMAL && trial.cut().valueAt(state) > best.valueAt(state)
                ? trial.cut()
                : best;
    }

    private static boolean reaches(Cut cut, double value, double[] state) {
        return value - cut.valueAt(state) <= CLOSE * Math.abs(value);
    }
}
