package org.recourse.structure.staged;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.CutPool;
import org.recourse.api.staged.StageProblem;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.faults.Inaccuracy;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;

/**
 * A stage with integer columns. Most have few, and are solved very often, so a depth-first branch and bound over the
 * warm relaxation beats starting a general search. A stage for which that proves too long goes to an integer engine.
 */
final class IntegerStage implements StageProblem {
    private static final int MOST_NODES = 2000;
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] NOTHING = {};

    /** The most that rounding the integers of a solution may move a row. */
    private static final double MOST_ROUNDED = 1e-4;

    private final StageForm form;
    private final Supplier<LoadedStage> integerEngine;
    private final @Nullable LoadedStage relaxation;
    private @Nullable LoadedStage whole;
    private double[] values = NOTHING;

    /** Takes the relaxation, unless the integer engine is to serve from the start. */
    IntegerStage(StageForm form, Optional<LoadedStage> relaxation, Supplier<LoadedStage> integerEngine) {
        this.form = form;
        this.relaxation = relaxation.orElse(null);
        this.integerEngine = integerEngine;
    }

    @Override
    public StageSolution solve(
            PolicyGraph.Edge edge, double[] state, boolean isRay, CutPool costToGo, BooleanSupplier stop) {
        Search search = new Search(edge, state, costToGo, stop);
        if (relaxation != null) {
            StageSolution root = relaxation.solve(edge, state, isRay, costToGo, stop);
            if (isRay || root.status() != LpStatus.OPTIMAL) {
                return root;
            }
            if (whole == null && search.branch(relaxation, root)) {
                return search.result();
            }
        }
        whole = whole == null ? integerEngine.get() : whole;
        search = new Search(edge, state, costToGo, stop);
        StageSolution solution = whole.solve(edge, state, isRay, costToGo, stop);
        if (solution.status() == LpStatus.OPTIMAL) {
            search.take(whole, solution);
        }
        return solution.status() == LpStatus.OPTIMAL || solution.isInfeasible() ? search.result() : solution;
    }

    @Override
    public void setRough(boolean isRough) {}

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public double[] duals() {
        return NOTHING;
    }

    @Override
    public double reducedCost(int column) {
        return 0;
    }

    @Override
    public long pivots() {
        return (relaxation == null ? 0 : relaxation.pivots()) + (whole == null ? 0 : whole.pivots());
    }

    @Override
    public void close() {
        Optional.ofNullable(relaxation).ifPresent(LoadedStage::close);
        Optional.ofNullable(whole).ifPresent(LoadedStage::close);
    }

    /** One solve. In a Lagrangian relaxation, the state holds the multipliers. */
    private final class Search {
        private final PolicyGraph.Edge edge;
        private final double[] state;
        private final CutPool costToGo;
        private final BooleanSupplier stop;
        private final double[] lower = Dense.filled(form.integers.length, Double.NaN);
        private final double[] upper = lower.clone();
        private @Nullable StageSolution best;
        private double objective = INFINITY;
        private double bound = INFINITY;
        private int nodes;

        Search(PolicyGraph.Edge edge, double[] state, CutPool costToGo, BooleanSupplier stop) {
            this.edge = edge;
            this.state = state;
            this.costToGo = costToGo;
            this.stop = stop;
        }

        /** Searches below a node that has just been solved, and returns false if that takes too many nodes. */
        boolean branch(LoadedStage stage, StageSolution node) {
            if (node.status() == LpStatus.STOPPED) {
                best = node;
                objective = -INFINITY;
            }
            if (node.status() != LpStatus.OPTIMAL) {
                return node.status() != LpStatus.UNBOUNDED;
            }
            if (stage.objective() >= objective - Tolerance.NOISE * Math.abs(stage.objective())) {
                bound = Math.min(bound, stage.objective());
                return true;
            }
            int k = mostFractional(stage);
            if (k < 0) {
                take(stage, node);
                return true;
            }
            double value = stage.value(form.integers[k]);
            double low = lower[k];
            double high = upper[k];
            boolean isUpNearer = value - Math.floor(value) > 0.5;
            boolean isDone = true;
            for (boolean isUp : new boolean[] {isUpNearer, !isUpNearer}) {
                limit(stage, k, isUp ? Math.ceil(value) : low, isUp ? high : Math.floor(value));
                isDone = isDone
                        && ++nodes <= MOST_NODES
                        && (lower[k] > upper[k] || branch(stage, stage.solveAgain(edge, costToGo, stop)));
            }
            limit(stage, k, low, high);
            return isDone;
        }

        /** Keeps a solution that is integer up to the engine's tolerance. */
        void take(LoadedStage stage, StageSolution solution) {
            objective = stage.objective();
            bound = Math.min(bound, stage.bound());
            double[] all = Dense.of(form.columnCount, stage::value);
            for (int k = 0; k < form.integers.length; k++) {
                int column = form.integers[k];
                double rounded = Math.rint(all[column]) + 0.0;
                if (Math.abs(Tolerance.sum(all[column], -rounded)) * form.largestCoefficients[k] > MOST_ROUNDED) {
                    throw Inaccuracy.of("In stage " + (form.number + 1) + ", rounding an integer variable would break"
                            + " a constraint. Make its coefficients, such as a big M, as small as the model allows.");
                }
                all[column] = rounded;
            }
            values = Dense.of(form.stage.columnCount(), column -> all[column]);
            double[] next = form.isLagrangian ? form.copiesAt(all) : form.leavingAt(column -> all[column]);
            best = new StageSolution(
                    LpStatus.OPTIMAL,
                    solution.isGuess(),
                    solution.cost(),
                    solution.costToGo(),
                    solution.value(),
                    next,
                    solution.cut(),
                    NOTHING);
        }

        StageSolution result() {
            StageSolution found = best;
            if (found == null) {
                return new StageSolution(LpStatus.INFEASIBLE, false, INFINITY, 0, INFINITY, NOTHING, noGood(), NOTHING);
            }
            double terms = Math.abs(found.cost()) + Math.abs(found.costToGo()) + Math.abs(objective - found.value());
            Cut cut = form.isLagrangian
                    ? Cut.optimality(state, Tolerance.lowered(bound, terms))
                    : Cut.optimality(new double[state.length], -INFINITY);
            return new StageSolution(
                    found.status(),
                    found.isGuess(),
                    found.cost(),
                    found.costToGo(),
                    found.value(),
                    found.nextState(),
                    cut,
                    NOTHING);
        }

        /** Excludes a binary state and no other. Any other state gets a cut that says nothing. */
        private Cut noGood() {
            if (form.isLagrangian || !form.entering.isBinary(state)) {
                return Cut.optimality(new double[state.length], -INFINITY);
            }
            double[] gradient = Dense.of(
                    state.length, k -> form.entering.componentRanges.get(k).width() == 0 ? 0 : state[k] > 0.5 ? 1 : -1);
            double ones = Arrays.stream(gradient).filter(slope -> slope > 0).count();
            return Cut.feasibility(gradient, 1 - ones, List.of(new Conflict(Optional.of(edge.name()), List.of())));
        }

        /** The user's own columns go before the digits of the states. Behind a big M, the least fraction counts. */
        private int mostFractional(LoadedStage stage) {
            int found = -1;
            double most = 0;
            for (int k = 0; k < lower.length && !(found >= 0 && k == form.firstDigit); k++) {
                int column = form.integers[k];
                if (Double.isNaN(lower[k])) {
                    lower[k] = stage.bounds(column).low();
                    upper[k] = stage.bounds(column).high();
                }
                double value = Math.max(lower[k], Math.min(upper[k], stage.value(column)));
                double miss = Math.abs(value - Math.rint(value));
                if (miss > most && miss * form.largestCoefficients[k] > Tolerance.ACCURACY) {
                    most = miss;
                    found = k;
                }
            }
            return found;
        }

        private void limit(LoadedStage stage, int k, double low, double high) {
            lower[k] = low;
            upper[k] = high;
            if (low <= high) {
                stage.limit(form.integers[k], low, high);
            }
        }
    }
}
