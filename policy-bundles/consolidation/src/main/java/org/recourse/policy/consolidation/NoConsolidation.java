package org.recourse.policy.consolidation;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Consolidator;
import org.recourse.api.plugin.Options;
import org.recourse.api.solver.SolveContext;

/** The {@code none} consolidation. */
@Component
public final class NoConsolidation implements Consolidation {
    public NoConsolidation() {}

    @Override
    public String name() {
        return "none";
    }

    @Override
    public String summary() {
        return "Keeps every cut.";
    }

    @Override
    public Consolidator create(Options options, SolveContext context) {
        return cuts -> false;
    }
}
