package org.recourse.engine.support;

import java.util.Optional;
import org.recourse.api.engine.LpStatus;

/**
 * Tries a library's methods on an integer program until one gives a point that is feasible with whole values and within
 * the gap of its bound. That bound, like a claim of infeasibility, rests on a search and has no short proof to check.
 */
final class IntegerSolve {
    /** A bound this close to the objective, relative to the objective's terms, differs by rounding alone. */
    private static final double ROUNDING = 1e-8;

    private final Library library;
    private final Task task;
    private final ContinuousSolve continuous;

    IntegerSolve(Library library, Task task) {
        this.library = library;
        this.task = task;
        continuous = new ContinuousSolve(library, task);
    }

    Answer solve(Model model) {
        if (model.hasCrossedLimits()) {
            return Answer.of(LpStatus.INFEASIBLE);
        }
        // With rational data, a ray of the relaxation makes the program unbounded as soon as it has one feasible point.
        if (continuous.fallingRay(model).isPresent()) {
            boolean isFeasible = solve(Auxiliary.costless(model)).status() == LpStatus.OPTIMAL;
            return Answer.of(isFeasible ? LpStatus.UNBOUNDED : LpStatus.INFEASIBLE);
        }
        boolean pointClaimed = false;
        for (Method method : library.methodsFor(model)) {
            Claim claim = continuous.call(method, model);
            if (claim.kind() == Claim.Kind.INFEASIBLE && !pointClaimed) {
                return Answer.of(LpStatus.INFEASIBLE);
            }
            Optional<double[]> point = claim.isOptimal() ? repair(model, claim.point()) : Optional.empty();
            if (point.isPresent()) {
                pointClaimed = true;
                task.offer(model, point.get());
                if (closesGap(model, point.get(), claim.bound())) {
                    return Answer.of(LpStatus.OPTIMAL, point.get());
                }
            }
        }
        throw ContinuousSolve.failure(model);
    }

    static double[] round(Model model, double[] point) {
        double[] rounded = model.clamp(point);
        // Adding zero turns a negative zero into a plain one.
        model.integers().stream().forEach(column -> rounded[column] = Math.rint(rounded[column]) + 0.0);
        return rounded;
    }

    /** Rounds the integers, and solves for the other columns again if the point leaned on the library's tolerances. */
    private Optional<double[]> repair(Model model, double[] point) {
        double[] rounded = round(model, point);
        if (Proofs.isFeasible(model, rounded, 1e-11)) {
            return Optional.of(rounded);
        }
        double[] lower = model.lower().clone();
        double[] upper = model.upper().clone();
        model.integers().stream().forEach(column -> {
            lower[column] = Math.max(lower[column], rounded[column]);
            upper[column] = Math.min(upper[column], rounded[column]);
        });
        Answer fixed = continuous.solve(model.relaxedWithin(lower, upper));
        return fixed.status() == LpStatus.OPTIMAL ? Optional.of(fixed.primal()) : Optional.empty();
    }

    private boolean closesGap(Model model, double[] point, double bound) {
        double objective = model.objectiveAt(point);
        double size = 0;
        for (int column = 0; column < point.length; column++) {
            size += Math.abs(model.cost()[column] * point[column]);
        }
        double rounding = ROUNDING * (size + Math.min(1, Rows.largest(model.cost())));
        boolean meets = Math.abs(objective - bound) <= rounding;
        boolean closes = meets || Math.abs(objective - bound) <= task.gap() * Math.abs(objective);
        if (closes) {
            task.prove(model, meets ? objective : bound);
        }
        return closes;
    }
}
