package org.recourse.api.lshaped;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The regularization of one solve. It cannot spoil a result: the solver alone keeps the best decision and the bound.
 */
@ConsumerType
public interface Regularizer {
    /**
     * Proposes the next trial point. It is asked only once some decision has a finite cost and the master is bounded.
     *
     * @return nothing, to take the plain master's minimum
     */
    Optional<Step> propose(Master master);
}
