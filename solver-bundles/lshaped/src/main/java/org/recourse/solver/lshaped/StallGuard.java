package org.recourse.solver.lshaped;

import java.util.Arrays;
import org.recourse.api.SolveException;

/** Notices when rounding keeps the method from learning anything, so that it can end instead of going round forever. */
final class StallGuard {
    private static final int PATIENCE = 12;

    /** A model that is this close to the true cost, relative to the cost's terms, can gain nothing from a cut. */
    private static final double EXACT = 1e-7;

    private double[] lastTrial = {};
    private double lastDistance = Double.POSITIVE_INFINITY;
    private int idleRounds;

    void observe(Evaluation evaluation, double cost, Search search) {
        double distance = search.incumbent().cost() - search.bound();
        double error = Math.abs(cost - evaluation.step.estimate().cost());
        boolean knewAlready = Arrays.equals(lastTrial, evaluation.trial.values())
                || (Double.isFinite(error) && error <= EXACT * (Math.abs(cost) + evaluation.magnitude()));
        idleRounds = knewAlready && !(distance < lastDistance) ? idleRounds + 1 : 0;
        lastDistance = Math.min(lastDistance, distance);
        lastTrial = evaluation.trial.values();
    }

    boolean isIdle() {
        return idleRounds > 0;
    }

    /** Ends the solve if nothing has been learnt for too long. */
    void check() {
        if (idleRounds > PATIENCE) {
            throw new SolveException("Rounding keeps the gap from closing any further. Ask for a larger gap,"
                    + " change the model's units, or use --solver extensive.");
        }
    }
}
