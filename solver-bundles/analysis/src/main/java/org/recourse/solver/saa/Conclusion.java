package org.recourse.solver.saa;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Conflict;
import org.recourse.api.Costs;
import org.recourse.api.Status;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Sense;

/** The end of a sample average approximation. */
record Conclusion(
        Status status,
        Sense sense,
        Map<String, Double> decision,
        int sampleSize,
        double confidence,
        Interval optimum,
        Interval decisionCost,
        Interval decisionGap,
        Interval ews,
        Interval eev,
        Interval evpi,
        Interval vss,
        Map<String, Double> evDecision,
        Optional<Costs> costs,
        List<Approximation.Step> history,
        List<String> remarks,
        List<Conflict> conflicts,
        Optional<String> message,
        Map<String, String> configuration,
        long subproblemSolves,
        double seconds)
        implements Approximation {
    @Override
    public String toString() {
        return status.label() + ": optimum " + optimum + " at " + sampleSize + " scenarios";
    }
}
