package org.recourse.solver.analysis;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.JobFactory;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.wire.Decoder;

/** Rebuilds a pass over all scenarios in another process. */
@Component
public final class SweepJobFactory implements JobFactory {
    static final String NAME = "sweep";

    public SweepJobFactory() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Finds each scenario's cost, at a decision or with foresight.";
    }

    @Override
    public Job<?, ?> rebuild(Program program, Decoder setup, SolveContext context) {
        Selection<Engine> engine = context.registry().select(Engine.ROLE, setup.choice());
        Optional<double[]> decision = setup.flag() ? Optional.of(setup.numbers()) : Optional.empty();
        return new SweepShipping(program, engine, decision).job(context.registry());
    }
}
