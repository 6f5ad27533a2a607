package org.recourse.engine.simplex;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.LpStatus;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;

/**
 * Drives the dual and the primal method to a checked answer. Each pass takes back all shifts, brings the solution up
 * to date, and calls whichever method it still needs. So only values of the true program are ever called optimal, and
 * only if they satisfy its equations.
 */
final class Simplex {
    private static final int MAX_PASSES = 16;
    private static final int PASSES_BETWEEN_LOOSENING = 5;

    /** Recovery tries safer pivots from where it is, then cold starts with looser tolerances. */
    private static final int ATTEMPTS = 4;

    /** A violation that is worth less than this share of the objective is lost in the error that an answer may have. */
    private static final double HARMLESS_COST = Tolerance.ACCURACY / 10;

    final Tableau tableau;
    boolean isRough;

    private final Pivot pivot;
    private final Budget budget;
    private final Infeasibility infeasibility;
    private final DualSimplex dual;
    private final PrimalSimplex primal;
    private @Nullable ReducedGradient reducedGradient;
    private @Nullable RefinedSimplex refined;
    private double worstViolation;

    Simplex(ScaledProgram program, boolean isAsLoaded) {
        tableau = new Tableau(program, isAsLoaded);
        pivot = new Pivot(tableau);
        budget = new Budget(program);
        infeasibility = new Infeasibility(tableau);
        dual = new DualSimplex(tableau, pivot, budget, infeasibility);
        primal = new PrimalSimplex(tableau, pivot, budget);
    }

    long pivots() {
        return pivot.count;
    }

    /** Returns nothing if no attempt gave an accurate answer. */
    Optional<LpStatus> solve(BooleanSupplier stop) {
        if (infeasibility.boundsCross()) {
            return Optional.of(LpStatus.INFEASIBLE);
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            prepare(attempt, stop);
            Verdict verdict = runPasses();
            if (needsRefinement(verdict)) {
                verdict = runRefined(stop);
            }
            if (verdict != Verdict.FAILED) {
                return Optional.of(
                        switch (verdict) {
                            case SETTLED -> publish();
                            case INFEASIBLE -> LpStatus.INFEASIBLE;
                            case UNBOUNDED -> LpStatus.UNBOUNDED;
                            default -> LpStatus.STOPPED;
                        });
            }
        }
        return Optional.empty();
    }

    /** A violation counts at what it would cost. Refinement is for linear programs alone. */
    private boolean needsRefinement(Verdict verdict) {
        ScaledProgram program = tableau.program;
        if (verdict == Verdict.STOPPED || program.isQuadratic()) {
            return false;
        }
        if (infeasibility.isDoubtful) {
            return true;
        }
        if (program.isWide()) {
            return !isRough || verdict != Verdict.SETTLED || isViolationCostly() || !hasSoundDuals();
        }
        if (program.hasTinyBounds()) {
            return verdict != Verdict.SETTLED || worstViolation > Tolerance.NOISE || isViolationCostly();
        }
        if (verdict != Verdict.SETTLED) {
            return false;
        }
        if (worstViolation * program.costSpread() > Tolerance.FEASIBILITY) {
            return isViolationCostly();
        }
        // An objective may be so small beside its costs that a violation within the tolerance keeps a gap open.
        return !isRough
                && worstViolation > Tolerance.NOISE
                && worstViolation * program.largestCost() > Tolerance.FEASIBILITY * Math.abs(objective());
    }

    /** No tolerance is in use, and the smallest cost is well above the rounding of the largest. */
    private boolean hasSoundDuals() {
        for (int variable = 0; variable < tableau.value.length; variable++) {
            if (tableau.attraction(variable) > 0) {
                return false;
            }
        }
        return tableau.program.costSpread() * Tolerance.ACCURACY < 1;
    }

    private boolean isViolationCostly() {
        return worstViolation * tableau.program.largestCost() > HARMLESS_COST * Math.abs(objective());
    }

    private double objective() {
        double sum = Dense.dot(tableau.cost, tableau.value);
        for (int position = 0; position < tableau.basicValue.length; position++) {
            sum += tableau.cost[tableau.basis.variables[position]] * tableau.basicValue[position];
        }
        return sum;
    }

    private Verdict runRefined(BooleanSupplier stop) {
        if (refined == null) {
            refined = new RefinedSimplex(tableau, pivot, budget);
        }
        budget.reset(stop);
        tableau.tolerances.startRefining();
        tableau.factoring.preferSpeed(false);
        Verdict verdict = refined.run(infeasibility.deadEnd);
        // The fast methods may find this basis singular, and must do so whichever solve came before.
        tableau.discardFactors();
        return verdict;
    }

    private void prepare(int attempt, BooleanSupplier stop) {
        budget.reset(stop);
        infeasibility.reset();
        tableau.tolerances.reset(tableau.program);
        tableau.factoring.preferSpeed(attempt == 0 && !tableau.program.isWide());
        pivot.resetWeighing();
        dual.reset();
        if (attempt > 0) {
            tableau.tolerances.pivotThreshold = Tolerances.STABLE_THRESHOLD;
            tableau.discardFactors();
        }
        for (int level = 1; level < attempt; level++) {
            tableau.tolerances.loosen();
            tableau.factoring.restore(null);
        }
    }

    private Verdict runPasses() {
        for (int pass = 1; pass <= MAX_PASSES; pass++) {
            tableau.factoring.ensure();
            tableau.unshift();
            infeasibility.reapply();

            recompute(pass == 1);
            Verdict verdict = Verdict.SETTLED;

            if (worstViolation > tableau.tolerances.primal) {

                verdict = dual.run();
            } else if (!tableau.isAccurate()) {
                verdict = tableau.factors().isFresh() ? Verdict.FAILED : Verdict.SETTLED;
                tableau.discardFactors();
            } else if (!tableau.isDualFeasible()) {
                verdict = tableau.program.isQuadratic() ? reducedGradient().run() : primal.run();
            } else {
                return Verdict.SETTLED;
            }
            if (verdict != Verdict.SETTLED) {
                return verdict;
            }
            // Each method undoes a little of the other's work, so their shifts must shrink for the passes to end.
            if (pass > 1) {
                tableau.tolerances.perturbation /= 4;
            }
            if (pass % PASSES_BETWEEN_LOOSENING == 0) {
                tableau.tolerances.loosen();
                tableau.discardFactors();
            }
        }
        return Verdict.FAILED;
    }

    /** Recomputes the solution. Where the values do not depend on the reduced costs, those are computed only once. */
    private void recompute(boolean isFirst) {
        ScaledProgram program = tableau.program;
        if (program.placesByCost()) {
            tableau.computeReducedCosts();
        }
        if (isFirst || program.placesByCost() || !tableau.confirmValues()) {
            tableau.computeValues(isFirst && !program.isQuadratic());
        }
        worstViolation = tableau.worstViolation();
        if (program.isQuadratic()) {
            tableau.linearize();
        } else if (isFirst && worstViolation > tableau.tolerances.primal) {
            tableau.preferSparseColumns();
            tableau.computeReducedCosts();
        } else if (!program.placesByCost()) {
            tableau.computeReducedCosts();
        }
    }

    private ReducedGradient reducedGradient() {
        if (reducedGradient == null) {
            reducedGradient = new ReducedGradient(tableau, pivot, budget);
        }
        return reducedGradient;
    }

    private LpStatus publish() {
        for (int position = 0; position < tableau.basicValue.length; position++) {
            tableau.value[tableau.basis.variables[position]] = tableau.basicValue[position];
        }
        return LpStatus.OPTIMAL;
    }
}
