package org.recourse.api.program;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;

/** The joint distribution of a core's random entries. */
@ConsumerType
public interface Distribution {
    /**
     * Returns every outcome.
     *
     * @throws InputException if the distribution is continuous or has too many outcomes
     */
    Scenarios enumerate();

    Scenarios sample(Sampling sampling);
}
