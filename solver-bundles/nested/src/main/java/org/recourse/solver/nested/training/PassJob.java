package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.JobFactory;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.Duality;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.internal.faults.Stopped;
import org.recourse.solver.nested.stage.Stages;
import org.recourse.solver.workers.Protocol;

/**
 * The workers' side of both methods. A block keeps its engines whichever thread serves it, so threads change nothing.
 * On a cluster every worker gets the whole graph and all cuts, so any can take over any block.
 */
final class PassJob implements Protocol<Order, Report>, AutoCloseable {
    private static final String NAME = "passes";

    final CutPools pools;
    private final Configuration configuration;
    private final List<Block> blocks;

    PassJob(Configuration configuration, int blockCount) {
        this.configuration = configuration;
        pools = new CutPools(configuration.stages(), configuration.selection());
        blocks = Stream.generate(() -> new Block(configuration, pools, blockCount))
                .limit(blockCount)
                .toList();
    }

    @Override
    public int blockCount() {
        return blocks.size();
    }

    @Override
    public Evaluator<Order, Report> newEvaluator() {
        return new Evaluator<>() {
            @Override
            public Optional<Report> evaluate(Decision<Order> order, int number, BooleanSupplier stop) {
                Block block = blocks.get(number);
                block.stop = stop;
                try {
                    return Optional.of(block.report(
                            Report.Ending.DONE,
                            work(block, order.value(), order.value().starts().get(number))));
                } catch (Report.Abandoned abandoned) {
                    return Optional.of(block.report(abandoned.ending, List.of()));
                } catch (Stopped stopped) {
                    return Optional.empty();
                }
            }

            @Override
            public void close() {}
        };
    }

    private List<double[]> work(Block block, Order order, List<Visit.Start> starts) {
        if (pools.log.size() < order.known()) {
            throw new Report.Abandoned(Report.Ending.BEHIND);
        }
        return work(block, order.task(), starts);
    }

    static List<double[]> work(Block block, Order.Task task, List<Visit.Start> starts) {
        block.isSampling =
                task != Order.Task.FULL_PASSES && task != Order.Task.COLD_PASSES && task != Order.Task.DECIDE;
        return switch (task) {
            case SAMPLED_PASSES -> each(SddpMethod.forwardAndBackward(block, starts));
            case FULL_PASSES, COLD_PASSES ->
                each(new BackwardPass(block).run(new ForwardPass(block, task == Order.Task.COLD_PASSES).run(starts)));
            case PILOT, ESTIMATE, EXPLORE ->
                starts.stream()
                        .map(start -> new double[] {Ensemble.run(block, start, task)})
                        .toList();
            case DECIDE ->
                starts.stream().map(start -> InnerPass.decisions(block, start)).toList();
            case FORWARD ->
                starts.stream().map(start -> Sweep.states(block, start)).toList();
            case CUT -> {
                starts.forEach(new BackwardPass(block)::cutAt);
                yield List.of();
            }
        };
    }

    private static List<double[]> each(double[] costs) {
        return Arrays.stream(costs).mapToObj(cost -> new double[] {cost}).toList();
    }

    @Override
    public void close() {
        blocks.forEach(Block::close);
    }

    /** The graph goes with the setup. */
    @Override
    public Program program() {
        Core core = configuration.stages().core;
        return new Program(core, Scenarios.certain(new double[core.entries().size()]));
    }

    @Override
    public int startOfBlock(int block) {
        return 0;
    }

    @Override
    public void writeSetup(Encoder out) {
        PolicyGraph graph = configuration.stages().graph;
        out.integer(graph.width()).list(Arrays.asList(graph.entries()), Encoder::integers);
        out.list(
                graph.edges(),
                (item, edge) -> item.integer(edge.stage())
                        .text(edge.name())
                        .numbers(edge.values())
                        .integer(edge.target())
                        .number(edge.discount()));
        out.list(
                graph.nodes(),
                (item, node) ->
                        item.integer(node.stage()).integers(node.edges()).numbers(node.probabilities()));
        out.list(
                graph.cycle().stream().toList(),
                (item, cycle) -> item.integer(cycle.firstStage())
                        .integers(cycle.columns())
                        .integers(cycle.standIns()));
        out.choice(configuration.engine().toChoice())
                .choice(configuration.selection().toChoice())
                .choice(configuration.duality().toChoice());
        out.list(configuration.risk().stream().map(Selection::toChoice).toList(), Encoder::choice)
                .integer(blockCount());
    }

    @Override
    public void writeDecision(Order order, int[] numbers, Encoder out) {
        out.constant(order.task()).integer(order.known()).list(order.cuts(), (item, cut) -> cut.write(item));
        for (int number : numbers) {
            out.list(order.starts().get(number), (item, start) -> start.write(item));
        }
    }

    /** New cuts come only with a round's first message, when no block is at work. */
    @Override
    public Order readDecision(int[] numbers, Decoder in) {
        Order order = new Order(
                in.constant(Order.Task.values()),
                in.integer(),
                in.list(NodeCut::read),
                new ArrayList<>(Collections.nCopies(blockCount(), List.of())));
        for (int number : numbers) {
            order.starts().set(number, in.list(Visit.Start::read));
        }
        int had = pools.log.size() - order.known();
        if (had >= 0 && had < order.cuts().size()) {
            pools.addAll(order.cuts().subList(had, order.cuts().size()));
        }
        return order;
    }

    @Override
    public void writeAnswer(Report report, Encoder out) {
        out.constant(report.ending())
                .list(report.values(), Encoder::numbers)
                .list(report.cuts(), (item, cut) -> cut.write(item));
        out.longInteger(report.solves()).longInteger(report.pivots());
    }

    @Override
    public Report readAnswer(Decoder in) {
        return new Report(
                in.constant(Report.Ending.values()),
                in.list(Decoder::numbers),
                in.list(NodeCut::read),
                in.longInteger(),
                in.longInteger());
    }

    @Override
    public String factory() {
        return NAME;
    }

    /** Rebuilds the job in another process. */
    @Component
    public static final class Factory extends AbstractPlugin implements JobFactory {
        public Factory() {
            super(NAME, "Makes cuts along paths or subtrees of a program with many stages.");
        }

        @Override
        public Job<?, ?> rebuild(Program program, Decoder setup, SolveContext context) {
            PolicyGraph graph = new PolicyGraph(
                    setup.integer(),
                    setup.list(Decoder::integers).toArray(int[][]::new),
                    setup.list(in ->
                            new PolicyGraph.Edge(in.integer(), in.text(), in.numbers(), in.integer(), in.number())),
                    setup.list(in -> new PolicyGraph.Node(in.integer(), in.integers(), in.numbers())),
                    setup.list(in -> new PolicyGraph.Cycle(in.integer(), in.integers(), in.integers())).stream()
                            .findFirst());
            Registry registry = context.registry();
            Configuration configuration = new Configuration(
                    new Stages(new Program(program.core(), graph), context),
                    registry.select(Engine.ROLE, setup.choice()),
                    registry.select(CutSelection.ROLE, setup.choice()),
                    registry.select(Duality.ROLE, setup.choice()),
                    setup.list(Decoder::choice).stream().findFirst().map(choice -> registry.select(Risk.ROLE, choice)));
            return new PassJob(configuration, setup.integer());
        }
    }
}
