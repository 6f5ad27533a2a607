package org.recourse.solver.hedging;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.JobFactory;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.HorizontalStructure;
import org.recourse.api.structure.Structure;
import org.recourse.api.wire.Decoder;

/** Rebuilds the workers' side of hedging in another process. */
@Component
public final class HedgingJobFactory implements JobFactory {
    static final String NAME = "ph";

    public HedgingJobFactory() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Solves whole scenarios at their prices.";
    }

    @Override
    public Job<?, ?> rebuild(Program program, Decoder setup, SolveContext context) {
        Registry registry = context.registry();
        return new HedgingJob(
                program,
                new Tree(program),
                Structure.find(registry, HorizontalStructure.class),
                registry.select(Proximal.ROLE, setup.choice()),
                registry.select(Engine.ROLE, setup.choice()),
                registry.select(Engine.ROLE, setup.choice()));
    }
}
