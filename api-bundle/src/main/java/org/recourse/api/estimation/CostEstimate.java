package org.recourse.api.estimation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.Conflict;
import org.recourse.api.Status;
import org.recourse.api.program.Sense;

/** The expected cost of a given decision under a distribution, in the problem's own sense. */
@ProviderType
public interface CostEstimate {
    /** Returns optimal if every draw was evaluated. At a limit, the figures are those of the finished batches. */
    Status status();

    Sense sense();

    /** Returns the mean over the draws, or NaN if there is none. */
    double mean();

    Interval interval();

    double confidence();

    /** Returns the number of scenarios that the figures rest on. */
    int draws();

    /** Returns what the decision breaks, if it is infeasible or has no recourse in some draw. */
    List<Conflict> conflicts();

    /** Returns why the evaluation failed, if it did. */
    Optional<String> message();

    Map<String, String> configuration();

    double seconds();
}
