package org.recourse.api.risk;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;

/** A way to turn a decision's costs over the scenarios into one number. */
@ConsumerType
public interface Risk extends Plugin {
    Role<Risk> ROLE = new Role<>("risk", Risk.class);

    /** Returns the measure, or nothing for the expectation, which every solver minimizes as it is. */
    Optional<RiskMeasure> create(Options options);

    /** Returns the choice that means the same for costs that have been divided by a unit. It has all the options. */
    default Choice inUnits(Choice choice, double unit) {
        return choice;
    }
}
