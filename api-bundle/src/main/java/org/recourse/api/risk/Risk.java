package org.recourse.api.risk;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;

/** A way to turn a decision's costs over the scenarios into one number. */
@ConsumerType
public interface Risk extends Plugin {
    Role<Risk> ROLE = new Role<>("risk", Risk.class);

    /** Returns the measure, or nothing for the expectation, which every solver minimizes as it is. */
    Optional<RiskMeasure> create(Options options);
}
