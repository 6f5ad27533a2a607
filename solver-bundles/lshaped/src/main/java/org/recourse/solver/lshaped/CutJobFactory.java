package org.recourse.solver.lshaped;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.JobFactory;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Shape;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;
import org.recourse.api.wire.Decoder;

/** Rebuilds the workers' side of the L-shaped method in another process. */
@Component
public final class CutJobFactory implements JobFactory {
    static final String NAME = "lshaped";

    public CutJobFactory() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Solves second stages at trial points, and aggregates their cuts.";
    }

    @Override
    public Job<?, ?> rebuild(Program program, Decoder setup, SolveContext context) {
        Registry registry = context.registry();
        Selection<Engine> engine = registry.select(Engine.ROLE, setup.choice());
        Selection<Aggregation> aggregation = registry.select(Aggregation.ROLE, setup.choice());
        Shape shape = new Shape(
                program.scenarios().count(), program.core().stages().get(0).columnCount());
        Aggregator aggregator = aggregation.plugin().create(shape, aggregation.options(), context);
        VerticalForm form = Structure.find(registry, VerticalStructure.class).build(program);
        return new CutJob(program, form, engine, aggregation, aggregator);
    }
}
