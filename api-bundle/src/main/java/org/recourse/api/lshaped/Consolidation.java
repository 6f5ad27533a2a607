package org.recourse.api.lshaped;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.solver.SolveContext;

/** Keeps the master small by merging cuts that no longer matter. */
@ConsumerType
public interface Consolidation extends Plugin {
    Role<Consolidation> ROLE = new Role<>("consolidation", Consolidation.class);

    Consolidator create(Options options, SolveContext context);
}
