package org.recourse.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Outcome;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;

/**
 * A solve or an evaluation of a program with statistics. Either ends with a {@link DecisionStatistics} of the user's
 * own variables, so the objective and the constraints' values rest on the definitions, not on the reformulation.
 */
record AcrossScenarios(Program program, Run run) {
    Account solve() {
        Reformulation form;
        try {
            form = new Reformulation(program.minimizing(), false, run);
        } catch (SolveException failure) {
            return run.account(program, Outcome.none(Status.FAILED).withFailure(failure));
        }
        Reformulated reformulated = new Reformulated(program);
        run.start = run.start.map(given -> reformulated.start(given, form.program));
        Outcome claim = run.pipeline.solve(Tasks.posed(form.program, run.given), program);
        if (!claim.hasDecision()) {
            return run.account(program, claim.status() == Status.INFEASIBLE ? named(claim) : claim);
        }

        DecisionStatistics found = new DecisionStatistics(program, reformulated.decision(claim), true, run);
        Outcome evaluated = found.outcome;
        double[] duals = claim.duals();
        Optional<Settlement> settlement = found.settlement(
                row -> form.rows.position(row) < duals.length ? duals[form.rows.position(row)] : Double.NaN);
        if (settlement.isEmpty()
                || (!run.given.relaxes() && broken(settlement.get()).findAny().isPresent())) {
            String cause = settlement
                    .flatMap(known -> broken(known).findFirst())
                    .or(evaluated::message)
                    .orElse("It is " + evaluated.status().label() + ".");
            return run.account(
                    program,
                    Outcome.none(Status.FAILED).withMessage("The solver's decision did not pass its check. " + cause));
        }
        // The two solves of one recourse differ by their tolerances.
        boolean agree =
                Math.abs(evaluated.objective() - claim.objective()) <= Tolerance.LIBRARY * Math.abs(claim.objective());
        Outcome result = reformulated.outcome(claim, evaluated, agree ? claim.objective() : evaluated.objective());
        return run.account(program, run.pipeline.closed(result)).settled(settlement.get());
    }

    /** Other scenarios seldom give a level exactly, so a decision that misses one has a cost all the same. */
    Account evaluate(double[] decision) {
        DecisionStatistics found = new DecisionStatistics(program, decision, false, run);
        Optional<Settlement> settlement = found.settlement(row -> Double.NaN);
        settlement.ifPresent(known -> broken(known).forEach(run::warn));
        Account account = run.account(program, found.outcome);
        return settlement.map(account::settled).orElse(account);
    }

    private static Stream<String> broken(Settlement settlement) {
        return settlement.constraints().stream()
                .filter(constraint -> !constraint.holds())
                .map(constraint -> String.format(
                        Locale.ROOT,
                        "The decision misses '%s' on these scenarios: it reaches %.7g, and the limit is %.7g.",
                        constraint.name(),
                        constraint.value(),
                        Math.max(
                                constraint.limits().low(),
                                Math.min(constraint.limits().high(), constraint.value()))));
    }

    /** Puts the names of the constraints across scenarios in place of their helpers', or of none. */
    private Outcome named(Outcome infeasible) {
        List<String> across = Arrays.stream(new Ties(program.core()).acrossRows)
                .mapToObj(program.core().linear()::rowName)
                .toList();
        List<String> blamed = infeasible.conflicts().stream()
                .flatMap(conflict -> conflict.constraints().stream())
                .toList();
        boolean isHidden = Collections.disjoint(across, blamed)
                && (blamed.isEmpty() || blamed.stream().anyMatch(AuxiliaryNames::isHelper));
        return Outcome.infeasible(Stream.concat(
                        Stream.of(new Conflict(Optional.empty(), isHidden ? across : List.of())),
                        infeasible.conflicts().stream())
                .map(conflict -> new Conflict(conflict.scenario(), AuxiliaryNames.without(conflict.constraints())))
                .filter(conflict -> !conflict.constraints().isEmpty())
                .toList());
    }
}
