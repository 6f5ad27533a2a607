package org.recourse.internal.choice;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.internal.faults.Inaccuracy;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;

/** A decision with its true cost, for solvers whose own first one can be long in coming. */
public final class FirstDecision {
    /** A fraction above this is rounded up. Too much capacity usually costs less than too little. */
    public static final double GENEROUS = 0.01;

    /** With fewer scenarios, a solver's own first decision comes about as soon. */
    private static final int MANY_SCENARIOS = 20;

    private static final double GAP = 1e-3;

    private FirstDecision() {}

    /** Runs a method, and falls back on a decision that was evaluated beforehand if the method is cut short. */
    public static Outcome behind(Supplier<Outcome> method, Program program, SolveContext context) {
        Optional<Outcome> first = isWorthFinding(program) ? find(program, context) : Optional.empty();
        if (first.isEmpty()) {
            return method.get();
        }
        Outcome outcome;
        try {
            outcome = method.get();
        } catch (Stopped stopped) {
            outcome = Outcome.none(Stopped.status(context));
        } catch (SolveException failure) {
            outcome = Outcome.none(Status.FAILED).withFailure(failure);
        }
        return switch (outcome.status()) {
            case TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED, FAILED -> Handover.merged(first.get(), outcome);
            case INFEASIBLE ->
                first.get().withFailure(Inaccuracy.of("The solver found no decision, and there is one."));
            default -> outcome;
        };
    }

    /** Returns the first stage that is best for the mean scenario, or else for the first. */
    public static Optional<double[]> plan(Program program, SolveContext context) {
        return Stream.<Supplier<Program>>of(program::expectedValue, () -> program.waitAndSee(0))
                .map(one -> context.solveAuxiliary(one.get(), GAP).feasibleDecision())
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static boolean isWorthFinding(Program program) {
        return program.stageCount() == 2
                && program.core().statistics().isEmpty()
                && program.core().hasIntegersFrom(0)
                && program.scenarios().count() >= MANY_SCENARIOS;
    }

    private static Optional<Outcome> find(Program program, SolveContext context) {
        LinearProgram first = program.core().linear(0).build();
        return plan(new Program(program.core().relaxed(), program.scenarios()), context)
                .map(plan -> rounded(first, plan, GENEROUS))
                .filter(first::admits)
                .or(() -> Dive.into(program, context))
                .or(() -> plan(program, context))
                .flatMap(decision -> evaluated(program, decision, context));
    }

    private static Optional<Outcome> evaluated(Program program, double[] decision, SolveContext context) {
        try {
            return context.registry().all(Analyzer.class).stream()
                    .findFirst()
                    .map(analyzer -> analyzer.evaluate(program, decision, context))
                    .filter(Outcome::hasDecision)
                    .map(evaluation -> evaluation
                            .withCosts(evaluation.objective(), Double.NEGATIVE_INFINITY)
                            .priced());
        } catch (InputException | SolveException notEvaluated) {
            // The method may well do without what has failed here, and otherwise reports it itself.
            return Optional.empty();
        }
    }

    /** Rounds the integer columns of a plan: up, where the fraction is above a threshold. */
    public static double[] rounded(LinearProgram first, double[] plan, double threshold) {
        return Dense.of(
                plan.length,
                column -> first.isInteger(column) ? Math.ceil(plan[column] - threshold) + 0.0 : plan[column]);
    }
}
