package org.recourse.solver.nested;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.JobFactory;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.wire.Decoder;

/** Rebuilds the workers' side of nested decomposition and SDDP in another process. */
@Component
public final class PassJobFactory implements JobFactory {
    static final String NAME = "passes";

    public PassJobFactory() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Makes cuts along paths or subtrees of a program with many stages.";
    }

    @Override
    public Job<?, ?> rebuild(Program program, Decoder setup, SolveContext context) {
        Registry registry = context.registry();
        Kit kit = new Kit(
                new Layout(new Program(program.core(), PassShipping.readLattice(setup)), context),
                registry.select(Engine.ROLE, setup.choice()),
                registry.select(CutSelection.ROLE, setup.choice()),
                setup.list(Decoder::choice).stream().findFirst().map(choice -> registry.select(Risk.ROLE, choice)));
        return new PassJob(kit, setup.integer());
    }
}
