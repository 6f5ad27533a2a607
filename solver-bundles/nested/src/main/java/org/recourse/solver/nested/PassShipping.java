package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.recourse.api.execution.Shipping;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.support.Lattice;

/** The passes on the wire. Every worker gets the whole lattice and all cuts, so any can take over any block. */
record PassShipping(PassJob job) implements Shipping<Order, Report> {
    static Lattice readLattice(Decoder in) {
        return new Lattice(
                in.integer(),
                in.list(Decoder::integers).toArray(int[][]::new),
                in.list(node -> new Lattice.Node(in.integer(), in.text(), in.numbers(), in.integer())),
                in.list(fork -> new Lattice.Fork(in.integer(), in.integers(), in.numbers())),
                null);
    }

    @Override
    public String factory() {
        return PassJobFactory.NAME;
    }

    /** The lattice goes with the setup. */
    @Override
    public Program program() {
        Core core = job.kit.layout().core;
        return new Program(core, Scenarios.certain(new double[core.entries().size()]));
    }

    @Override
    public int startOfBlock(int block) {
        return 0;
    }

    @Override
    public void writeSetup(Encoder out) {
        Lattice lattice = job.kit.layout().lattice;
        out.integer(lattice.width()).list(Arrays.asList(lattice.entries()), Encoder::integers);
        out.list(
                lattice.nodes(),
                (item, node) -> item.integer(node.stage())
                        .text(node.name())
                        .numbers(node.values())
                        .integer(node.fork()));
        out.list(
                lattice.forks(),
                (item, fork) ->
                        item.integer(fork.stage()).integers(fork.nodes()).numbers(fork.probabilities()));
        out.choice(job.kit.engine().toChoice()).choice(job.kit.selection().toChoice());
        out.list(job.kit.risk().stream().map(Selection::toChoice).toList(), Encoder::choice)
                .integer(job.blockCount());
    }

    @Override
    public void writeDecision(Order order, int[] blocks, Encoder out) {
        out.constant(order.task()).integer(order.known()).list(order.lessons(), (item, lesson) -> lesson.write(item));
        for (int block : blocks) {
            out.list(order.starts().get(block), (item, start) -> start.write(item));
        }
    }

    /** New cuts come only with a round's first message, when no block is at work. */
    @Override
    public Order readDecision(int[] blocks, Decoder in) {
        Order order = new Order(
                in.constant(Order.Task.values()),
                in.integer(),
                in.list(Lesson::read),
                new ArrayList<>(Collections.nCopies(job.blockCount(), List.of())));
        for (int block : blocks) {
            order.starts().set(block, in.list(Visit.Start::read));
        }
        int had = job.knowledge.lessons.size() - order.known();
        if (had >= 0 && had < order.lessons().size()) {
            job.knowledge.copy(order.lessons().subList(had, order.lessons().size()));
        }
        return order;
    }

    @Override
    public void writeAnswer(Report report, Encoder out) {
        report.write(out);
    }

    @Override
    public Report readAnswer(Decoder in) {
        return Report.read(in);
    }
}
