package org.recourse.solver.extensive;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.ExtensiveForm;
import org.recourse.internal.faults.Inaccuracy;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Engines;
import org.recourse.internal.numerics.Tolerance;

/** One solve of an extensive form with integer columns. */
final class IntegerForm {
    /** How long the best decision may still be evaluated after a limit has been reached. */
    private static final Duration EVALUATION_GRACE = Duration.ofSeconds(2);

    private final ExtensiveForm form;
    private final int decisionCount;
    private final Selection<Engine> engine;
    private final SolveContext context;
    private OptionalLong stoppedAt = OptionalLong.empty();

    IntegerForm(ExtensiveForm form, int decisionCount, Selection<Engine> engine, SolveContext context) {
        this.form = form;
        this.decisionCount = decisionCount;
        this.engine = engine;
        this.context = context;
    }

    Outcome solve() {
        try (LpSolver solver = Engines.load(engine, form.linear());
                SideSearch side = new SideSearch(form.linear(), engine, context)) {
            solver.setGap(context.settings().gap());
            LpStatus status = solver.solve(context::isStopRequested);
            context.count(0, solver.pivots());
            return switch (status) {
                case OPTIMAL -> outcome(incumbent(solver, form.linear()), solver.integerBound(), Status.OPTIMAL);
                case INFEASIBLE -> infeasible();
                case UNBOUNDED -> Outcome.none(Status.UNBOUNDED);
                case STOPPED -> {
                    Status limit = Stopped.status(context);
                    double bound = solver.integerBound();
                    Optional<Estimate> own =
                            solver.hasIncumbent() ? Optional.of(incumbent(solver, form.linear())) : Optional.empty();
                    yield Stream.concat(own.stream(), side.best().stream())
                            .min(Comparator.comparingDouble(Estimate::cost))
                            .map(best -> outcome(best, bound, limit))
                            .orElseGet(() -> Outcome.of(limit, new double[0], Double.POSITIVE_INFINITY, bound));
                }
            };
        }
    }

    static Estimate incumbent(LpSolver solver, LinearProgram linear) {
        // Adding zero turns a negative zero into a plain one.
        double[] point = Dense.of(
                linear.columnCount(),
                column -> linear.isInteger(column) ? Math.rint(solver.primal(column)) + 0.0 : solver.primal(column));
        return new Estimate(point, solver.objective());
    }

    static LinearProgram.Builder relaxed(LinearProgram linear) {
        LinearProgram.Builder relaxed = linear.toBuilder();
        IntStream.range(0, linear.columnCount()).forEach(column -> relaxed.integer(column, false));
        return relaxed;
    }

    private Outcome outcome(Estimate best, double proved, Status status) {
        double[] decision = Arrays.copyOf(best.point(), decisionCount);
        double found = best.cost();
        // Unless the bound meets it, the point may hold later decisions that are not the best for its first ones.
        boolean isExact =
                decisionCount == form.linear().columnCount() || found - proved <= Tolerance.ACCURACY * Math.abs(found);
        OptionalDouble evaluated = isExact
                ? OptionalDouble.of(found)
                : new FixedDecision(form.linear(), decision).cost(engine, this::isGraceOver);
        double objective = Math.min(found, evaluated.orElse(found));
        if (Tolerance.contradicts(proved, objective)) {
            throw Inaccuracy.on(
                    form.linear(), "The engine's bound is beyond the cost of a decision. Choose another --engine.");
        }
        double bound = Tolerance.beside(proved, objective);
        context.finishRound(objective, bound);
        Outcome outcome = Outcome.of(
                        context.settings().isOptimal(objective, bound) ? Status.OPTIMAL : status,
                        decision,
                        objective,
                        bound)
                .priced();
        return evaluated.isPresent()
                ? outcome
                : outcome.withStatus(context.limitReached().orElse(outcome.status()))
                        .withMessage("The later stages were not solved to the end for this decision, "
                                + "so it may do better than the objective says.");
    }

    private boolean isGraceOver() {
        if (stoppedAt.isEmpty() && context.isStopRequested()) {
            stoppedAt = OptionalLong.of(System.nanoTime());
        }
        return stoppedAt.isPresent() && System.nanoTime() - stoppedAt.getAsLong() > EVALUATION_GRACE.toNanos();
    }

    /** A search leaves no ray, so conflicting constraints can be named only if the relaxation is infeasible too. */
    private Outcome infeasible() {
        LinearProgram.Builder relaxed = relaxed(form.linear());
        IntStream.range(0, form.linear().columnCount()).forEach(column -> relaxed.cost(column, 0));
        try (LpSolver solver = engine.plugin().load(relaxed.build(), engine.options())) {
            return switch (solver.solve(context::isStopRequested)) {
                case INFEASIBLE -> Outcome.infeasible(form.conflicts(solver));
                case OPTIMAL ->
                    Outcome.infeasible(List.of())
                            .withMessage(
                                    "The constraints can be met, but not with whole values in the integer columns.");
                default -> Outcome.infeasible(List.of());
            };
        }
    }
}
