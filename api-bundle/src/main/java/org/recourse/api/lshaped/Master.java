package org.recourse.api.lshaped;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The cut model of the total cost over the first stage's constraints, as a regularization sees it. */
@ProviderType
public interface Master {
    /** Returns the best decision so far, with its true cost. */
    Estimate incumbent();

    /** Returns the best valid bound so far. */
    double bound();

    /** Returns the bound that would prove the incumbent optimal. A point with a higher model cost is of no use. */
    double target();

    /** Minimizes the model, which also brings the bound up to date. */
    Estimate minimize();

    /**
     * Minimizes the model over the points that differ from a centre by at most a radius in every coordinate.
     *
     * @return nothing if no such point is feasible
     */
    Optional<Estimate> minimizeWithin(double[] centre, double radius);
}
