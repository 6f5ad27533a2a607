package org.recourse.solver.hedging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Blocks;
import org.recourse.api.execution.Shipping;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.proximal.Pull;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/**
 * Hedging on the wire. A worker is sent the prices of its own blocks only. {@link HedgingJobFactory} reads the setup.
 */
record HedgingShipping(
        Program program,
        Blocks split,
        Selection<Proximal> proximal,
        Selection<Engine> engine,
        Selection<Engine> linearEngine)
        implements Shipping<Order, Report> {
    @Override
    public String factory() {
        return HedgingJobFactory.NAME;
    }

    @Override
    public int startOfBlock(int block) {
        return split.start(block);
    }

    @Override
    public void writeSetup(Encoder out) {
        out.choice(proximal.toChoice()).choice(engine.toChoice()).choice(linearEngine.toChoice());
    }

    @Override
    public void writeDecision(Order order, int[] blocks, Encoder out) {
        out.numbers(order.pull().centre())
                .number(order.pull().weight())
                .number(order.pull().length());
        out.flag(order.prices().length > 0);
        if (order.prices().length > 0) {
            scenariosOf(blocks).forEach(scenario -> out.numbers(order.prices()[scenario]));
        }
        out.flag(order.wantsBound()).numbers(order.candidate());
    }

    @Override
    public Order readDecision(int[] blocks, Decoder in) {
        Pull pull = new Pull(in.numbers(), in.number(), in.number());
        double[][] prices = new double[in.flag() ? split.scenarioCount() : 0][];
        if (prices.length > 0) {
            scenariosOf(blocks).forEach(scenario -> prices[scenario] = in.numbers());
        }
        return new Order(pull, prices, in.flag(), in.numbers());
    }

    @Override
    public void writeAnswer(Report report, Encoder out) {
        out.list(Arrays.asList(report.paths()), Encoder::numbers);
        out.number(report.ownCost()).number(report.candidateCost());
        out.list(report.cuts(), HedgingShipping::writeCut).list(report.infeasible(), Encoder::conflict);
        out.integer(report.solves()).longInteger(report.pivots());
    }

    @Override
    public Report readAnswer(Decoder in) {
        return new Report(
                in.list(Decoder::numbers).toArray(new double[0][]),
                in.number(),
                in.number(),
                in.list(item -> new Report.PathCut(item.integer(), item.cut(), item.flag() ? item.conflict() : null)),
                in.list(Decoder::conflict),
                in.integer(),
                in.longInteger());
    }

    private IntStream scenariosOf(int[] blocks) {
        return Arrays.stream(blocks).flatMap(block -> IntStream.range(split.start(block), split.end(block)));
    }

    private static void writeCut(Encoder out, Report.PathCut cut) {
        Conflict cause = cut.cause();
        out.integer(cut.scenario()).cut(cut.cut()).flag(cause != null);
        if (cause != null) {
            out.conflict(cause);
        }
    }
}
