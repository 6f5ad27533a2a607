package org.recourse.solver.hedging;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.Shipping;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.proximal.ProximalTerm;
import org.recourse.api.structure.HorizontalStructure;
import org.recourse.support.PolicyFault;

/** The workers' side of hedging. Each scenario keeps a warm start for each of the three ways in which it is solved. */
final class HedgingJob implements Job<Order, Report> {
    final Program program;
    final Tree tree;
    final ProximalTerm term;
    final @Nullable WarmStart[] pulledStarts;
    final @Nullable WarmStart[] pricedStarts;
    final @Nullable WarmStart[] fixedStarts;

    private final HorizontalStructure structure;
    private final Program withTerm;
    private final HedgingShipping shipping;
    private final Selection<Engine> engine;
    private final Selection<Engine> linearEngine;

    HedgingJob(
            Program program,
            Tree tree,
            HorizontalStructure structure,
            Selection<Proximal> proximal,
            Selection<Engine> engine,
            Selection<Engine> linearEngine) {
        this.program = program;
        this.tree = tree;
        this.structure = structure;
        this.engine = engine;
        this.linearEngine = linearEngine;
        shipping = new HedgingShipping(program, tree.blocks, proximal, engine, linearEngine);
        LinearProgram.Builder builder = program.core().linear().toBuilder();
        int[] columns = IntStream.range(0, tree.width).toArray();
        term = PolicyFault.created(Proximal.ROLE, proximal, (plugin, own) -> plugin.attach(builder, columns, own));
        withTerm = new Program(program.core().extendedTo(builder.build()), program.scenarios());
        pulledStarts = new WarmStart[program.scenarios().count()];
        pricedStarts = new WarmStart[pulledStarts.length];
        fixedStarts = new WarmStart[pulledStarts.length];
    }

    @Override
    public int blockCount() {
        return tree.blocks.count();
    }

    @Override
    public Evaluator<Order, Report> newEvaluator() {
        return new HedgingEvaluator(
                this,
                structure.open(withTerm, engine),
                structure.open(program, linearEngine),
                structure.open(new Program(program.core().relaxedUpTo(tree.width), program.scenarios()), linearEngine));
    }

    @Override
    public Optional<Shipping<Order, Report>> shipping() {
        return Optional.of(shipping);
    }
}
