package org.recourse.policy.reduction;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Reduction;
import org.recourse.api.solver.SolveContext;

/** The {@code distance} reduction, which needs no solve. */
@Component
public final class DistanceReduction extends AbstractPlugin implements Reduction {
    public DistanceReduction() {
        super("distance", "Keeps one scenario for each group of like ones, and the groups are equally likely.");
    }

    @Override
    public double[] weights(Program program, int size, Options options, SolveContext context) {
        return new Strata(program, context).weights(size, scenario -> 0, scenario -> 1);
    }
}
