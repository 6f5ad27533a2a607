package org.recourse.solver.hedging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.proximal.Pull;
import org.recourse.api.structure.ScenarioProblem;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.solver.cuts.CutModel;

/**
 * Solves a block's scenarios in up to three ways: with the proximal term, with the multipliers alone, and at a
 * candidate.
 */
final class HedgingEvaluator implements Evaluator<Order, Report> {
    private final HedgingJob job;
    private final Tree tree;
    private final ScenarioProblem augmented;
    private final ScenarioProblem lagrangian;
    private final ScenarioProblem fixed;
    private final LinearProgram firstStage;
    private final SparseMatrix firstRows;
    private final boolean hasIntegers;
    private final boolean hasIntegerRecourse;

    HedgingEvaluator(HedgingJob job, ScenarioProblem augmented, ScenarioProblem lagrangian, ScenarioProblem fixed) {
        this.job = job;
        this.augmented = augmented;
        this.lagrangian = lagrangian;
        this.fixed = fixed;
        tree = job.tree;
        firstStage = job.program.core().linear(0).build();
        firstRows = firstStage.matrix().transposed();
        hasIntegers = job.program.core().hasIntegersFrom(0);
        hasIntegerRecourse = job.program.core().hasIntegersFrom(job.program.stageCount() - 1);
        // The master sees to the shared stages' rows, and allows for a rounding that the engine would not.
        fixed.releaseRows(
                job.program.core().stages().get(job.program.stageCount() - 2).endRow());
    }

    @Override
    public Optional<Report> evaluate(Decision<Order> decision, int block, BooleanSupplier stop) {
        try {
            return Optional.of(new Pass(decision.value(), block, stop).run());
        } catch (Stopped stopped) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        List.of(augmented, lagrangian, fixed).forEach(ScenarioProblem::close);
    }

    private long pivots() {
        return augmented.solver().pivots()
                + lagrangian.solver().pivots()
                + fixed.solver().pivots();
    }

    /** One block under one order. */
    private final class Pass {
        private final Order order;
        private final int first;
        private final BooleanSupplier stop;
        private final double[][] paths;
        private final List<Report.PathCut> cuts = new ArrayList<>();
        private final List<Conflict> infeasible = new ArrayList<>();
        private final GroupCuts lagrangianCuts = new GroupCuts(tree, cuts);
        private final GroupCuts fixedCuts = new GroupCuts(tree, cuts);
        private double ownCost;
        private double candidateCost;
        private int solves;

        Pass(Order order, int block, BooleanSupplier stop) {
            this.order = order;
            this.stop = stop;
            first = tree.blocks.start(block);
            paths = new double[tree.blocks.end(block) - first][0];
        }

        Report run() {
            long pivotsBefore = pivots();
            for (int scenario = first; scenario < first + paths.length; scenario++) {
                double[] multipliers =
                        order.multipliers().length == 0 ? new double[tree.width] : order.multipliers()[scenario];
                boolean isLast = scenario + 1 == first + paths.length;
                if (order.proximal().weight() > 0) {
                    multipliers = solveAugmented(scenario, multipliers);
                }
                if (order.wantsBound()) {
                    solveLagrangian(scenario, multipliers);
                    lagrangianCuts.endScenario(scenario, isLast);
                }
                if (order.candidate().length > 0) {
                    solveFixed(scenario);
                    fixedCuts.endScenario(scenario, isLast);
                }
            }
            return new Report(paths, ownCost, candidateCost, cuts, infeasible, solves, pivots() - pivotsBefore);
        }

        /** Returns the multipliers at which the solution would be optimal without the proximal term. */
        private double[] solveAugmented(int scenario, double[] multipliers) {
            augmented.select(scenario);
            double[] cost = new double[tree.width];
            Arrays.setAll(cost, column -> augmented.cost(column) + multipliers[column]);
            Pull proximal = new Pull(
                    tree.path(order.proximal().centre(), scenario),
                    order.proximal().weight(),
                    order.proximal().length());
            job.term.apply(augmented.solver(), cost, proximal);
            try {
                if (solve(augmented, job.augmentedStarts, scenario) != LpStatus.OPTIMAL) {
                    return multipliers;
                }
            } catch (SolveException inaccurate) {
                // No cost or bound rests on this solve, so the scenario can sit the round out.
                return multipliers;
            }
            double[] path = takePath(augmented, scenario);
            double[] implied = Dense.of(
                    tree.width,
                    column -> multipliers[column] + proximal.weight() * (path[column] - proximal.centre()[column]));
            // Any multipliers give a bound, and roundoff among them would only slow the engine down.
            double roundoff = Tolerance.NOISE * Dense.norm(implied);
            Arrays.setAll(implied, column -> Math.abs(implied[column]) < roundoff ? 0 : implied[column]);
            return implied;
        }

        /**
         * The least of {@code f(x) + multipliers·x} bounds {@code f} from below, whatever the multipliers add up to.
         */
        private void solveLagrangian(int scenario, double[] multipliers) {
            lagrangian.select(scenario);
            for (int column = 0; column < tree.width; column++) {
                lagrangian.solver().setCost(column, Tolerance.sum(lagrangian.cost(column), multipliers[column]));
            }

            LpStatus status = solve(lagrangian, job.lagrangianStarts, scenario);
            double probability = job.program.scenarios().probability(scenario);
            if (status == LpStatus.OPTIMAL) {
                addLagrangianCut(probability, multipliers);
                if (order.proximal().weight() == 0) {
                    takePath(lagrangian, scenario);
                }
            } else {
                lagrangianCuts.skip(probability);
            }
            if (status == LpStatus.INFEASIBLE && infeasible.isEmpty()) {
                infeasible.add(lagrangian.conflict());
            }
        }

        /**
         * The first stage's rows are left to the master, with the duals that they have here. The cut then holds beyond
         * them too, so the master's duals are those of the whole program.
         */
        private void addLagrangianCut(double probability, double[] multipliers) {
            double[] slopes =
                    Arrays.stream(multipliers).map(multiplier -> -multiplier).toArray();
            Sum height = new Sum()
                    .add(lagrangian.constant())
                    .add(hasIntegers ? lagrangian.solver().integerBound() : lagrangian.dualObjective(0));
            for (int row = 0; !hasIntegers && row < firstStage.rowCount(); row++) {
                double dual = lagrangian.solver().rowDual(row);
                height.add(-Duals.term(dual, firstStage.rowLower(row), firstStage.rowUpper(row)));
                for (int entry = firstRows.start(row); dual != 0 && entry < firstRows.end(row); entry++) {
                    int column = firstRows.row(entry);
                    slopes[column] = Tolerance.sum(slopes[column], dual * firstRows.value(entry));
                }
            }
            lagrangianCuts.add(probability, slopes, height.lowered());
        }

        private void solveFixed(int scenario) {
            fixed.select(scenario);
            double[] path = tree.path(order.candidate(), scenario);
            for (int column = 0; column < tree.width; column++) {
                fixed.solver().setColumnLimits(column, path[column], path[column]);
            }
            LpStatus status = solve(fixed, job.fixedStarts, scenario);
            double probability = job.program.scenarios().probability(scenario);
            if (status == LpStatus.UNBOUNDED) {
                fixedCuts.skip(probability);
                candidateCost += probability == 0 ? 0 : Double.NaN;
                return;
            }
            if (hasIntegerRecourse) {
                fixedCuts.skip(1);
                candidateCost += status == LpStatus.OPTIMAL
                        ? probability * (fixed.constant() + fixed.solver().objective())
                        : Double.POSITIVE_INFINITY;
                return;
            }
            double[] slopes = Dense.of(tree.width, fixed.solver()::reducedCost);
            if (status == LpStatus.OPTIMAL) {
                candidateCost +=
                        probability * (fixed.constant() + fixed.solver().objective());
                fixedCuts.add(probability, slopes, fixed.constant() + fixed.dualObjective(tree.width));
                return;
            }
            cuts.add(new Report.PathCut(
                    scenario, CutModel.feasibilityCut(slopes, fixed.farkasProof(tree.width), fixed.conflict())));
            fixedCuts.skip(1);
            candidateCost = Double.POSITIVE_INFINITY;
        }

        private double[] takePath(ScenarioProblem problem, int scenario) {
            double cost = problem.constant();
            LinearProgram linear = job.program.core().linear();
            for (int column = 0; column < linear.columnCount(); column++) {
                double value = problem.solver().primal(column);
                cost += (problem.cost(column) + linear.curvature(column) * value / 2) * value;
            }
            ownCost += job.program.scenarios().probability(scenario) * cost;
            paths[scenario - first] = Dense.of(tree.width, problem.solver()::primal);
            return paths[scenario - first];
        }

        private LpStatus solve(ScenarioProblem problem, @Nullable WarmStart[] starts, int scenario) {
            WarmStart own = starts[scenario];
            problem.solver().restore(own == null && scenario > first ? starts[scenario - 1] : own);
            LpStatus status;
            try {
                status = problem.solver().solve(stop);
            } catch (SolveException failure) {
                String name = job.program.scenarios().name(scenario);
                throw new SolveException("Scenario " + name + ": " + failure.getMessage(), failure);
            }
            if (status == LpStatus.STOPPED || stop.getAsBoolean()) {
                throw new Stopped();
            }
            starts[scenario] = problem.solver().save(own);
            solves++;
            return status;
        }
    }
}
