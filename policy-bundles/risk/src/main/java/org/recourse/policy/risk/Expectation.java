package org.recourse.policy.risk;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.Options;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;

/** The {@code expectation} risk. */
@Component
public final class Expectation implements Risk {
    public Expectation() {}

    @Override
    public String name() {
        return "expectation";
    }

    @Override
    public String summary() {
        return "The mean cost: no aversion to risk.";
    }

    @Override
    public Optional<RiskMeasure> create(Options options) {
        return Optional.empty();
    }
}
