package org.recourse.api.solver;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.Status;

/** A solver's answer, in the minimizing sense. It is immutable. */
public final class Outcome {
    private final Status status;
    private final double[] decision;
    private final double objective;
    private final double bound;
    private final List<Conflict> conflicts;
    private final @Nullable String message;

    private Outcome(
            Status status,
            double[] decision,
            double objective,
            double bound,
            List<Conflict> conflicts,
            @Nullable String message) {
        this.status = status;
        this.decision = decision;
        this.objective = objective;
        this.bound = bound;
        this.conflicts = conflicts;
        this.message = message;
    }

    /**
     * Returns an answer with a decision.
     *
     * @param decision the first stage's values, or none
     * @param objective its true expected cost, or infinity if there is no decision
     * @param bound a valid lower bound, or minus infinity
     */
    public static Outcome of(Status status, double[] decision, double objective, double bound) {
        return new Outcome(status, decision.clone(), objective, bound, List.of(), null);
    }

    /** Returns an answer with neither decision nor bound. */
    public static Outcome none(Status status) {
        return of(status, new double[0], Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    public static Outcome infeasible(List<Conflict> conflicts) {
        Outcome none = none(Status.INFEASIBLE);
        return new Outcome(none.status, none.decision, none.objective, none.bound, List.copyOf(conflicts), null);
    }

    public Outcome withStatus(Status other) {
        return new Outcome(other, decision, objective, bound, conflicts, message);
    }

    public Outcome withMessage(String text) {
        return new Outcome(status, decision, objective, bound, conflicts, text);
    }

    public Status status() {
        return status;
    }

    public boolean hasDecision() {
        return Double.isFinite(objective);
    }

    public double[] decision() {
        return decision.clone();
    }

    public double objective() {
        return objective;
    }

    public double bound() {
        return bound;
    }

    public List<Conflict> conflicts() {
        return conflicts;
    }

    public Optional<String> message() {
        return Optional.ofNullable(message);
    }
}
