package org.recourse.run;

import java.util.List;
import org.recourse.api.Status;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.internal.faults.Inaccuracy;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.Stageable;

/**
 * Holds a solver's claim to what a result promises. Its own solves use the default engines, and share nothing with the
 * solver's. A claim that it cannot confirm ends as failed.
 */
final class Verifier {
    private final Program program;
    private final Run run;
    private final boolean isRisky;

    /** Takes the scaled program, and a run whose settings measure the gap in the user's units. */
    Verifier(Program program, boolean isRisky, Run run) {
        this.program = program;
        this.isRisky = isRisky;
        this.run = run;
    }

    Outcome verified(Outcome claim) {
        return switch (claim.status()) {
            case INFEASIBLE -> infeasible(claim);
            case UNBOUNDED -> unbounded(claim);
            default -> closed(claim.hasDecision() ? evaluated(claim) : claim, run);
        };
    }

    /** Without costs, the scenarios that are blamed must be infeasible together, or else all of them. */
    private Outcome infeasible(Outcome claim) {
        if (Stageable.hasCycle(program)) {
            // No extensive form holds endless paths, but a solve without costs takes another way to the verdict.
            Outcome check = run.auxiliary.check(Variants.costless(program));
            return check.status() == Status.INFEASIBLE ? claim : unconfirmed(claim, check);
        }
        // Limits across scenarios that are blamed alone have a proof of their own, which can only be repeated.
        if (!program.core().statistics().isEmpty()
                && claim.conflicts().equals(Elastic.means(program.core()))
                && Elastic.mustMissMeans(program, run.auxiliary::solve)) {
            return claim;
        }
        Program blamed = Variants.witnesses(program, Variants.blamed(claim.conflicts()));
        Outcome check = run.auxiliary.checkWhole(Variants.costless(blamed));
        if (check.hasDecision()
                && blamed.scenarios().pathCount() < program.scenarios().pathCount()) {
            check = run.auxiliary.checkWhole(Variants.costless(program));
        }
        return check.status() == Status.INFEASIBLE ? claim : unconfirmed(claim, check);
    }

    /** There must be a feasible decision, and a direction without end in which the cost falls. */
    private Outcome unbounded(Outcome claim) {
        Outcome direction = decide(Variants.directions(program));
        if (!(direction.objective() < 0) || direction.interval().isPresent()) {
            return unconfirmed(claim, direction);
        }
        Outcome point = decide(Variants.costless(program));
        if (point.status() == Status.INFEASIBLE) {
            return infeasible(point);
        }
        return point.hasDecision() && point.interval().isEmpty() ? claim : unconfirmed(claim, point);
    }

    /** Finds a decision for a variant by any solver. Only its true cost counts. */
    private Outcome decide(Program variant) {
        Outcome found = run.auxiliary.check(variant);
        return found.hasDecision() ? new Verifier(variant, true, run).evaluated(found) : found;
    }

    /** The decision must meet the first stage's constraints, and cost what the objective says. */
    private Outcome evaluated(Outcome claim) {
        int width = program.core().stages().get(0).columnCount();
        if (claim.decision().length != width) {
            return withoutDecision(claim, "has " + claim.decision().length + " values for " + width + " variables");
        }
        double[] decision = Feasibility.snapped(program.core().linear(), claim.decision());
        List<String> broken = Feasibility.firstStageViolations(program.core(), decision);
        if (!broken.isEmpty()) {
            return withoutDecision(claim, "breaks " + broken.get(0));
        }
        Outcome snapped = claim.withDecision(decision);
        if (!program.core().statistics().isEmpty()) {
            // AcrossScenarios evaluates the user's part of the decision, and checks the constraints by their formulas.
            return snapped;
        }
        // Evaluating a tree or a nested risk is solving it again, and a solve that is cut short has no time for
        // another pass.
        if (claim.isPriced()
                && (!isRisky
                        || program.stageCount() != 2
                        || Stageable.hasCycle(program)
                        || run.settings().choices().containsKey(Risk.ROLE)
                        || (run.isStopRequested() && claim.status() != Status.OPTIMAL))) {
            return snapped;
        }
        Outcome evaluation = run.auxiliary.evaluate(program, decision);
        if (evaluation.hasDecision()) {
            return snapped.withCosts(evaluation.objective(), claim.bound())
                    .withScenarioCosts(evaluation.scenarioCosts().orElseThrow())
                    .priced();
        }
        if (evaluation.status() == Status.FAILED) {
            return evaluation.withMessage("The solver's decision could not be priced. "
                    + evaluation.message().orElse(""));
        }
        if (!evaluation.status().isCutShort()) {
            return withoutDecision(claim, "is " + evaluation.status().label() + " when it is priced");
        }
        Outcome stopped = snapped.withStatus(run.limitReached().orElse(evaluation.status()));
        return claim.isPriced() ? stopped : stopped.withMessage("There was no time left to check the decision's cost.");
    }

    /** The bound must not be above the cost, and an optimum needs it within the gap. */
    static Outcome closed(Outcome claim, Run run) {
        double objective = claim.objective();
        double bound = claim.bound();
        if (claim.interval().isPresent() && !Double.isNaN(bound)) {
            // An estimate may fall below a valid bound, and proves nothing optimal.
            return claim.status() == Status.OPTIMAL ? claim.withStatus(Status.CONVERGED) : claim;
        }
        if (Double.isNaN(bound) || Tolerance.contradicts(bound, objective)) {
            return failed(
                    claim.withCosts(objective, Double.NEGATIVE_INFINITY),
                    "The solver's bound of " + run.shown(bound) + " is beyond its decision's true cost of "
                            + run.shown(objective) + ".");
        }
        Outcome checked = claim.withCosts(objective, Tolerance.beside(bound, objective));
        if (claim.status() == Status.OPTIMAL && !run.settings().isOptimal(objective, checked.bound())) {
            return failed(
                    checked,
                    "The solver's decision truly costs " + run.shown(objective) + ", which its bound of "
                            + run.shown(bound) + " does not prove optimal. A larger gap may do.");
        }
        return checked;
    }

    private static Outcome unconfirmed(Outcome claim, Outcome check) {
        String message = "The solver found the program " + claim.status().label() + ", which a check did not confirm.";
        Outcome none = Outcome.none(check.status());
        return switch (check.status()) {
            case TIME_LIMIT, INTERRUPTED ->
                none.withMessage("The solver found the program "
                        + claim.status().label() + ", but was stopped before a check could confirm that.");
            case FAILED -> failed(none, message + " " + check.message().orElse(""));
            case CONVERGED ->
                failed(
                        none,
                        message
                                + " The paths are too many for a proof. Look for a limit that the model lacks,"
                                + " or solve it with fewer stages.");
            default -> failed(none, message);
        };
    }

    /** A solver that is wrong about its decision is not believed about its bound. */
    private static Outcome withoutDecision(Outcome claim, String fault) {
        return failed(Outcome.none(claim.status()), "The solver's decision " + fault + ".");
    }

    private static Outcome failed(Outcome outcome, String message) {
        return outcome.withFailure(Inaccuracy.of(message));
    }
}
