package org.recourse.solver.lshaped.branchandcut;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.recourse.api.SolveException;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.solver.SolveContext;
import org.recourse.internal.choice.Dive;
import org.recourse.internal.choice.FirstDecision;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Engines;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.solver.cuts.CutModel;

/** Finds good decisions near a point that need not be integer-feasible: it rounds, repairs and evaluates. */
public record Rounding(
        Integers integers, CutModel model, LinearPasses passes, Candidates candidates, SolveContext context) {
    private static final int REPAIRS = 10;

    /** What moving a continuous column by its own size costs, beside an integer column's step of 1. */
    private static final double CONTINUOUS_WEIGHT = 0.01;

    private static final double REPAIR_GAP = 0.5;
    private static final long REPAIR_EFFORT = 1_000_000;

    /** A larger program needs this much more effort for each entry before it finds anything. */
    private static final long EFFORT_PER_ENTRY = 100;

    /** Rounds a plan up, or dives where that would leave continuous columns at values that the integers forbid. */
    public void tryFirst(double[] plan) {
        LinearProgram first = integers.firstStage;
        Optional<double[]> dived = Optional.empty();
        if (integers.columns.length < plan.length
                && !first.admits(FirstDecision.rounded(first, plan, FirstDecision.GENEROUS))) {
            // The solve may be stopped before the dive ends.
            tryNothing();
            dived = Dive.into(integers.program, context);
        }
        dived.ifPresentOrElse(this::tryNearest, () -> tryRoundingUp(plan));
    }

    /** Evaluates doing as little as the bounds allow, if the constraints do too. */
    public void tryNothing() {
        double[] least =
                Dense.of(integers.lower.length, at -> Math.max(integers.lower[at], Math.min(integers.upper[at], 0)));
        if (model.admits(least)) {
            candidates.evaluateFallback(least);
        }
    }

    /** Evaluates the nearest rounding. */
    public void tryNearest(double[] guide) {
        feasible(guide, 0.5).ifPresent(candidates::evaluate);
    }

    /** Evaluates the rounding that goes up wherever it can. */
    public void tryRoundingUp(double[] guide) {
        feasible(guide, FirstDecision.GENEROUS).ifPresent(candidates::evaluate);
    }

    /** Rounds again for as long as feasibility cuts object. */
    private Optional<double[]> feasible(double[] guide, double threshold) {
        for (int repair = 0; repair < REPAIRS; repair++) {
            Optional<double[]> point = rounded(guide, threshold);
            OptionalDouble bound = point.map(candidates::examine).orElse(OptionalDouble.empty());
            if (bound.isEmpty()) {
                break;
            }
            if (Double.isFinite(bound.getAsDouble())) {
                return point;
            }
        }
        return Optional.empty();
    }

    private Optional<double[]> rounded(double[] guide, double threshold) {
        double[] plain = FirstDecision.rounded(integers.firstStage, guide, threshold);
        return model.admits(plain) ? Optional.of(plain) : nearest(guide, threshold);
    }

    /** Solves for the nearest integer-feasible point that the constraints and the feasibility cuts allow. */
    private Optional<double[]> nearest(double[] guide, double threshold) {
        LinearProgram first = integers.firstStage;
        LinearProgram.Builder builder = first.toBuilder().constant(0);
        for (int column = 0; column < guide.length; column++) {
            boolean isInteger = first.isInteger(column);
            double base = isInteger ? Math.floor(guide[column]) : guide[column];
            double weight = isInteger ? 1 : CONTINUOUS_WEIGHT / (1 + Math.abs(base));
            int row = builder.cost(column, 0).addRow(base, base);
            builder.addCoefficient(row, column, 1)
                    .addCoefficient(row, builder.addColumn(weight, 0, Double.POSITIVE_INFINITY), 1)
                    .addCoefficient(row, builder.addColumn(weight, 0, Double.POSITIVE_INFINITY), -1);
            if (isInteger) {
                builder.addCoefficient(row, builder.addColumn(threshold - (guide[column] - base), 0, 1), -1);
            }
        }
        for (Cut cut : passes.feasibilityCuts) {
            int row = builder.addRow(Double.NEGATIVE_INFINITY, -cut.constant());
            IntStream.range(0, guide.length)
                    .filter(column -> cut.gradient()[column] != 0)
                    .forEach(column -> builder.addCoefficient(row, column, cut.gradient()[column]));
        }
        LinearProgram program = builder.build();
        try (LpSolver solver = Engines.load(integers.engine, program)) {
            solver.setGap(REPAIR_GAP);
            solver.limitSearch(
                    REPAIR_EFFORT + EFFORT_PER_ENTRY * program.matrix().entryCount());
            if (solver.solve(context::isStopRequested) != LpStatus.OPTIMAL && !solver.hasIncumbent()) {
                return Optional.empty();
            }
            double[] point = Dense.of(guide.length, solver::primal);
            return Optional.of(Feasibility.snapped(first, point)).filter(first::admits);
        } catch (SolveException inaccurate) {
            return Optional.empty();
        }
    }
}
