package org.recourse.api.estimation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.Conflict;
import org.recourse.api.Costs;
import org.recourse.api.Status;
import org.recourse.api.program.Sense;

/**
 * A decision under a distribution, and what is known of it. Figures are in the problem's own sense. Each interval by
 * itself holds its true value with the stated confidence, as far as the means of samples are normally distributed.
 */
@ProviderType
public interface Approximation {
    /** One finished round. */
    @ProviderType
    interface Step {
        int sampleSize();

        Interval optimum();

        /** Returns the time from the start to the end of this round. */
        double seconds();
    }

    /**
     * Returns optimal if the interval around the optimum is as tight as asked. At a limit, the last round's figures
     * hold.
     */
    Status status();

    Sense sense();

    /** Returns the decision that the intervals are about, which is empty if none was found. */
    Map<String, Double> decision();

    /** Returns the number of scenarios in each instance of the last finished round, or 0 if there is none. */
    int sampleSize();

    double confidence();

    Interval optimum();

    /** Returns the decision's expected cost, which is infinite if it had no recourse in some draw. */
    Interval decisionCost();

    /** Returns how much worse than the optimum the decision is, in the objective's units. It starts at 0. */
    Interval decisionGap();

    /** Returns the expected optimum if the scenario were known in advance. */
    Interval ews();

    /** Returns the expected result of {@link #evDecision}. */
    Interval eev();

    /** Returns the expected value of perfect information, which is never negative. */
    Interval evpi();

    /** Returns what the optimum gains over {@link #evDecision}, which is never negative. */
    Interval vss();

    /** Returns the best decision for the mean scenario, which is empty if that problem has no optimum. */
    Map<String, Double> evDecision();

    /** Returns the decision's costs in the first batch that it was evaluated on, if it has recourse there. */
    Optional<Costs> costs();

    List<Step> history();

    /** Returns sentences on whatever qualifies the figures, such as an effect that is not significant. */
    List<String> remarks();

    /**
     * Returns what cannot hold together in an infeasible problem, or in the draws where the decision has no recourse.
     */
    List<Conflict> conflicts();

    /** Returns why a solve failed, if one did. */
    Optional<String> message();

    /** Returns the choices that the last round's instances were solved with. */
    Map<String, String> configuration();

    long subproblemSolves();

    double seconds();
}
