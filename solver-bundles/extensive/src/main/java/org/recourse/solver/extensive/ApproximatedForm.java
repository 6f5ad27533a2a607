package org.recourse.solver.extensive;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Stage;
import org.recourse.api.program.Statistic;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.ExtensiveForm;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.OuterApproximation;
import org.recourse.internal.scenarios.ArgumentValues;

/**
 * One solve of an extensive form whose scenarios are tied by means, or that has too many squares for an engine's
 * quadratic method. Squares are approximated from outside.
 */
record ApproximatedForm(Program program, ExtensiveForm form, Selection<Engine> engine, SolveContext context) {
    /** Each square that is not at a bound adds a row and a column to a dense matrix in the engine. */
    private static final int MOST_SQUARES = 1000;

    /** Near a smooth optimum, the decision is only as close as the root of the gap. */
    private static final double GAP_SHARE = 0.01;

    static boolean suits(Program program, ExtensiveForm form) {
        return !program.core().statistics().isEmpty()
                || (form.linear().curvedColumns().length > MOST_SQUARES
                        && form.linear().integerCount() == 0);
    }

    Outcome solve() {
        boolean hasIntegers = form.linear().integerCount() > 0;
        try (LpSolver solver = new OuterApproximation(engine, form.linear(), limits())) {
            solver.setGap((hasIntegers ? 1 : GAP_SHARE) * context.settings().gap());
            LpStatus status = solver.solve(context::isStopRequested);
            context.count(0, solver.pivots());
            if (status == LpStatus.INFEASIBLE) {
                return Outcome.infeasible(form.conflicts(solver));
            } else if (status == LpStatus.UNBOUNDED) {
                return Outcome.none(Status.UNBOUNDED);
            }
            Status end = status == LpStatus.STOPPED ? Stopped.status(context) : Status.OPTIMAL;
            Stage first = program.core().stages().get(0);
            context.finishRound(solver.objective(), solver.integerBound());
            double[] decision = Dense.of(solver.hasIncumbent() ? first.columnCount() : 0, solver::primal);
            Outcome outcome = Outcome.of(end, decision, solver.objective(), solver.integerBound());
            if (!solver.hasIncumbent()) {
                return outcome;
            }
            // The later decisions of a solve that was stopped need not be the best for its first.
            return (status == LpStatus.OPTIMAL ? outcome.priced() : outcome)
                    .withDuals(Dense.of(hasIntegers ? 0 : first.rowCount(), solver::rowDual))
                    .withReducedCosts(Dense.of(hasIntegers ? 0 : first.columnCount(), solver::reducedCost))
                    .withPlan(ArgumentValues.of(
                            program.core(),
                            k -> Arrays.stream(
                                            copies(program.core().statistics().get(k)))
                                    .mapToDouble(solver::primal)
                                    .toArray()));
        }
    }

    private List<OuterApproximation.SumOfSquares> limits() {
        Scenarios scenarios = program.scenarios();
        return program.core().statistics().stream()
                .filter(mean -> mean.kind() == Statistic.Kind.MEAN_SQUARE)
                .map(mean -> new OuterApproximation.SumOfSquares(
                        mean.column(),
                        copies(mean),
                        Dense.of(scenarios.count(), k -> mean.parameter() * scenarios.probability(k))))
                .toList();
    }

    private int[] copies(Statistic mean) {
        return IntStream.range(0, program.scenarios().count())
                .map(scenario -> form.column(scenario, mean.argument()))
                .toArray();
    }
}
