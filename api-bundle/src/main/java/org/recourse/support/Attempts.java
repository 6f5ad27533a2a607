package org.recourse.support;

import org.recourse.api.Status;
import org.recourse.api.solver.Outcome;

/** What several attempts at one program know together. */
public final class Attempts {
    private Attempts() {}

    /** Returns a later outcome, with the decision and the bound of a failed one where those are better. */
    public static Outcome merged(Outcome failed, Outcome later) {
        if (later.status() == Status.INFEASIBLE && failed.hasDecision()) {
            return failed;
        }
        if (!later.status().isCutShort()) {
            return later;
        }
        Outcome best = later;
        if (failed.objective() < later.objective()) {
            best = failed.withStatus(later.status())
                    .withMessage(later.message().or(failed::message).orElse(""));
        }
        double bound = Math.max(failed.bound(), later.bound());
        return Tolerance.contradicts(bound, best.objective()) ? best : best.withCosts(best.objective(), bound);
    }
}
