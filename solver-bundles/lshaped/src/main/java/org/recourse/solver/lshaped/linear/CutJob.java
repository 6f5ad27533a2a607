package org.recourse.solver.lshaped.linear;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.JobFactory;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Combiner;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.lshaped.Round;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.internal.faults.PolicyFault;
import org.recourse.solver.workers.Protocol;

/** The workers' side of the L-shaped method. All that it keeps for a scenario is the engine's warm start. */
public class CutJob implements Protocol<Trial, BlockAnswer> {
    private static final String NAME = "lshaped";

    final Scenarios scenarios;
    /** The number of values in a scenario. */
    final int width;

    /** The second stage's column that each of the core's means is of. */
    final int[] argumentColumns;

    public final Partition partition;
    final Seeds.@Nullable Start[] starts;

    public final VerticalForm form;
    private final Selection<Engine> engine;
    private final Selection<Aggregation> aggregation;
    private final Aggregator aggregator;
    private final Program program;

    /** Where each group starts, if the groups are clusters. */
    private final int[] clusterStarts;

    private final Map<Integer, Combiner> combiners = new ConcurrentHashMap<>();

    public CutJob(
            Program program,
            VerticalForm form,
            Selection<Engine> engine,
            Selection<Aggregation> aggregation,
            Aggregator aggregator) {
        this(program, form, engine, aggregation, aggregator, new int[0]);
    }

    /** Takes where each group starts, if the scenarios are in the order of clusters, and otherwise nothing. */
    public CutJob(
            Program program,
            VerticalForm form,
            Selection<Engine> engine,
            Selection<Aggregation> aggregation,
            Aggregator aggregator,
            int[] clusterStarts) {
        this.clusterStarts = clusterStarts;
        scenarios = program.scenarios();
        width = program.core().entries().size();
        argumentColumns = program.core().statistics().stream()
                .mapToInt(
                        mean -> mean.argument() - program.core().stages().get(1).firstColumn())
                .toArray();
        this.form = form;
        this.engine = engine;
        this.aggregation = aggregation;
        this.aggregator = aggregator;
        partition = isClustered() ? new Partition(clusterStarts) : new Partition(scenarios.count(), aggregator);
        starts = new Seeds.Start[scenarios.count()];
        this.program = program;
    }

    /** Returns whether each scenario is like the one before it. */
    boolean isClustered() {
        return clusterStarts.length > 0;
    }

    @Override
    public int blockCount() {
        return partition.blockCount();
    }

    @Override
    public Evaluator<Trial, BlockAnswer> newEvaluator() {
        return new CutEvaluator(this, form.open(engine));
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

    @Override
    public Program program() {
        return program;
    }

    @Override
    public int startOfBlock(int block) {
        return partition.startOfBlock(block);
    }

    @Override
    public int[] commonScenarios() {
        return Seeds.among(scenarios.count());
    }

    @Override
    public void writeSetup(Encoder out) {
        out.choice(engine.toChoice()).choice(aggregation.toChoice()).integers(clusterStarts);
    }

    @Override
    public void writeDecision(Trial trial, int[] blocks, Encoder out) {
        out.numbers(trial.values()).flag(trial.isRay());
        out.integer(trial.round().number())
                .number(trial.round().gap())
                .integers(trial.binaries())
                .numbers(trial.multipliers());
    }

    @Override
    public Trial readDecision(int[] blocks, Decoder in) {
        return new Trial(in.numbers(), in.flag(), new Round(in.integer(), in.number()), in.integers(), in.numbers());
    }

    @Override
    public void writeAnswer(BlockAnswer answer, Encoder out) {
        out.number(answer.cost()).list(answer.cuts(), Encoder::cut).list(answer.feasibilityCuts(), Protocol::writeCut);
        out.flag(answer.unbounded())
                .integer(answer.solves())
                .longInteger(answer.pivots())
                .numbers(answer.arguments());
    }

    @Override
    public BlockAnswer readAnswer(Decoder in) {
        return new BlockAnswer(
                in.number(),
                in.list(Decoder::cut),
                in.list(Protocol::readCut),
                in.flag(),
                in.integer(),
                in.longInteger(),
                in.numbers());
    }

    @Override
    public String factory() {
        return NAME;
    }

    /** Rebuilds the job in another process. */
    @Component
    public static final class Factory extends AbstractPlugin implements JobFactory {
        public Factory() {
            super(NAME, "Solves second stages at trial points, and aggregates their cuts.");
        }

        @Override
        public Job<?, ?> rebuild(Program program, Decoder setup, SolveContext context) {
            Registry registry = context.registry();
            Selection<Engine> engine = registry.select(Engine.ROLE, setup.choice());
            Selection<Aggregation> aggregation = registry.select(Aggregation.ROLE, setup.choice());
            Aggregator aggregator = Assembly.aggregator(program, aggregation, context);
            VerticalForm form =
                    Structure.find(registry, VerticalStructure.class).build(program);
            return new CutJob(program, form, engine, aggregation, aggregator, setup.integers());
        }
    }
}
