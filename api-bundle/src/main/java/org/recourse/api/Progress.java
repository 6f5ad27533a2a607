package org.recourse.api;

/**
 * The state of a solve after a round, in the program's own sense.
 *
 * @param objective the true cost of the best decision so far, or infinite if there is none
 * @param bound a valid bound on the optimum, or infinite if there is none
 */
public record Progress(int iteration, double objective, double bound, double seconds) {
    /** Returns the distance between objective and bound, relative to the objective. It may be infinite. */
    public double gap() {
        double distance = Math.abs(objective - bound);
        if (!Double.isFinite(distance)) {
            return Double.POSITIVE_INFINITY;
        }
        return distance <= Settings.ABSOLUTE_GAP && Math.abs(objective) < 1e-3 ? 0 : distance / Math.abs(objective);
    }
}
