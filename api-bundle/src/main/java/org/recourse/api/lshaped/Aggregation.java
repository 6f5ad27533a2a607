package org.recourse.api.lshaped;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.solver.SolveContext;

/** Decides how the scenarios' cuts are added up before the master sees them. */
@ConsumerType
public interface Aggregation extends Plugin {
    Role<Aggregation> ROLE = new Role<>("aggregation", Aggregation.class);

    Aggregator create(Shape shape, Options options, SolveContext context);
}
