package org.recourse.solver.lshaped;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.Shipping;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Combiner;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.structure.VerticalForm;
import org.recourse.support.PolicyFault;

/** The workers' side of the L-shaped method. All that it keeps for a scenario is the engine's warm start. */
final class CutJob implements Job<Trial, BlockAnswer> {
    final Scenarios scenarios;
    /** The number of values in a scenario. */
    final int width;

    final Partition partition;
    final Seeds.@Nullable Start[] starts;

    private final VerticalForm form;
    private final Selection<Engine> engine;
    private final Selection<Aggregation> aggregation;
    private final Aggregator aggregator;
    private final CutShipping shipping;
    private final Map<Integer, Combiner> combiners = new ConcurrentHashMap<>();

    CutJob(
            Program program,
            VerticalForm form,
            Selection<Engine> engine,
            Selection<Aggregation> aggregation,
            Aggregator aggregator) {
        scenarios = program.scenarios();
        width = program.core().entries().size();
        this.form = form;
        this.engine = engine;
        this.aggregation = aggregation;
        this.aggregator = aggregator;
        partition = new Partition(scenarios.count(), aggregator);
        starts = new Seeds.Start[scenarios.count()];
        shipping = new CutShipping(program, partition, engine, aggregation);
    }

    @Override
    public int blockCount() {
        return partition.blockCount();
    }

    @Override
    public Evaluator<Trial, BlockAnswer> newEvaluator() {
        return new CutEvaluator(this, form.open(engine));
    }

    @Override
    public Optional<Shipping<Trial, BlockAnswer>> shipping() {
        return Optional.of(shipping);
    }

    /** Combines a block's cuts. A ray's are few and all needed, and a piece of a group is not a cut yet. */
    List<Cut> combine(int block, List<Cut> cuts, Trial trial) {
        if (trial.isRay() || partition.splitsGroups()) {
            return cuts;
        }
        List<Cut> combined =
                combiners.computeIfAbsent(block, aggregator::newCombiner).combine(cuts, trial.round());
        for (Cut cut : combined) {
            PolicyFault.requireFinite(Aggregation.ROLE, aggregation, "a cut", cut.valueAt(trial.values()));
        }
        return combined;
    }
}
