package org.recourse.solver.lshaped;

import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Scenarios;
import org.recourse.api.structure.VerticalForm;

/** The workers' side of the L-shaped method. All that it keeps for a scenario is the engine's warm start. */
final class CutJob implements Job<Trial, BlockAnswer> {
    private final Scenarios scenarios;
    private final VerticalForm form;
    private final Selection<Engine> engine;
    private final Partition partition;
    private final @Nullable WarmStart[] starts;

    CutJob(Scenarios scenarios, VerticalForm form, Selection<Engine> engine, Partition partition) {
        this.scenarios = scenarios;
        this.form = form;
        this.engine = engine;
        this.partition = partition;
        starts = new WarmStart[scenarios.count()];
    }

    @Override
    public int blockCount() {
        return partition.blockCount();
    }

    @Override
    public Evaluator<Trial, BlockAnswer> newEvaluator() {
        return new CutEvaluator(scenarios, form.open(engine), partition, starts);
    }
}
