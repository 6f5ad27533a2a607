package org.recourse.solver.analysis;

import java.util.Optional;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Blocks;
import org.recourse.api.execution.Shipping;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.structure.HorizontalStructure;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/**
 * A pass over all scenarios on the wire. {@link SweepJobFactory} reads the setup.
 *
 * @param decision the one to evaluate, or none to solve each scenario as if it were known in advance
 */
record SweepShipping(Program program, Selection<Engine> engine, Optional<double[]> decision)
        implements Shipping<Boolean, SweepJob.Answer> {
    /** Builds the job that this describes. */
    SweepJob job(Registry registry) {
        if (decision.isEmpty()) {
            HorizontalStructure structure = Structure.find(registry, HorizontalStructure.class);
            return new SweepJob(
                    blocks(), () -> new WaitAndSeeSolver(structure.open(program, engine)), Optional.of(this));
        }
        VerticalForm form = Structure.find(registry, VerticalStructure.class).build(program);
        return new SweepJob(
                blocks(), () -> new RecourseSolver(program, form, engine, decision.orElseThrow()), Optional.of(this));
    }

    @Override
    public String factory() {
        return SweepJobFactory.NAME;
    }

    @Override
    public int startOfBlock(int block) {
        return blocks().start(block);
    }

    @Override
    public void writeSetup(Encoder out) {
        out.choice(engine.toChoice()).flag(decision.isPresent());
        decision.ifPresent(out::numbers);
    }

    @Override
    public void writeDecision(Boolean signal, int[] blocks, Encoder out) {
        out.flag(signal);
    }

    @Override
    public Boolean readDecision(int[] blocks, Decoder in) {
        return in.flag();
    }

    @Override
    public void writeAnswer(SweepJob.Answer answer, Encoder out) {
        out.numbers(answer.costs()).list(answer.conflicts(), Encoder::conflict).longInteger(answer.pivots());
    }

    @Override
    public SweepJob.Answer readAnswer(Decoder in) {
        return new SweepJob.Answer(in.numbers(), in.list(Decoder::conflict), in.longInteger());
    }

    private Blocks blocks() {
        return Blocks.of(program.scenarios().count());
    }
}
