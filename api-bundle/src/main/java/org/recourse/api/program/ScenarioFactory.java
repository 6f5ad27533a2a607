package org.recourse.api.program;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.wire.Decoder;

/** Makes scenarios on a worker from their {@link Recipe}. */
@ConsumerType
public interface ScenarioFactory extends Plugin {
    Role<ScenarioFactory> ROLE = new Role<>("scenario factory", ScenarioFactory.class);

    /** Reads a recipe's data. The source is present if the recipe has one. */
    Scenarios make(Decoder data, Optional<Scenarios> source);
}
