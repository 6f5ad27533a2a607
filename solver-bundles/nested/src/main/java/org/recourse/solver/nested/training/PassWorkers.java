package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.solver.SolveContext;
import org.recourse.solver.nested.stage.Stages;
import org.recourse.solver.workers.Workers;

/** The master's side of the passes. It merges their cuts in block order, so who worked on which changes nothing. */
public final class PassWorkers implements ForwardPass.Helpers, AutoCloseable {
    /** The solves that a round of the workers must have. */
    private static final int WORTH_SHARING = 100;

    /** The master's own. */
    final Block block;

    final CutPools pools;

    /** Whether a checkpoint had cuts. */
    final boolean isResumed;

    /** All solves so far. */
    long solves;

    private final PassJob job;
    private final Workers<Order, Report> workers;
    private final SolveContext context;
    private int sent;

    public PassWorkers(Configuration configuration, int blockCount, SolveContext context) {
        this.context = context;
        job = new PassJob(configuration, blockCount);
        pools = job.pools;
        pools.addAll(context.checkpoint().keep("nested cuts", () -> pools.log, NodeCut::write, NodeCut::read));
        isResumed = !pools.log.isEmpty();
        if (!isResumed) {
            pools.offer(firstCuts(configuration.stages()));
        }
        block = new Block(configuration, pools, blockCount);
        block.stop = context::isStopRequested;
        block.helpers = this;
        workers = new Workers<>(job, context);
    }

    int blockCount() {
        return job.blockCount();
    }

    @Override
    public boolean finish(List<Visit> visits, boolean isCold) {
        if (visits.size() < blockCount()) {
            return false;
        }
        double[] costs = run(
                isCold ? Order.Task.COLD_PASSES : Order.Task.FULL_PASSES,
                visits.stream().map(visit -> visit.start).toList());
        IntStream.range(0, costs.length).forEach(k -> visits.get(k).cost = costs[k]);
        return true;
    }

    /** Returns each start's cost. */
    double[] run(Order.Task task, List<Visit.Start> starts) {
        return share(task, starts).stream().mapToDouble(values -> values[0]).toArray();
    }

    /** Makes cuts at each node's states, from the last stage back, and goes round any cycle so many times. */
    void cutAt(IntFunction<List<double[]>> states, int rounds) {
        cutAt(states, rounds, Visit.ALL_PATHS);
    }

    void cutAt(IntFunction<List<double[]>> states, int rounds, double[] levels) {
        Stages stages = block.stages;
        for (int round = 1; round <= rounds; round++) {
            for (int stage = stages.count() - 1; stage >= (round < rounds ? stages.firstRepeated() : 1); stage--) {
                runInStage(
                        Order.Task.CUT,
                        stages.nodesOf(stage).stream()
                                .flatMap(node -> states.apply(node).stream()
                                        .map(state -> new Visit.Start(node, state, false, levels)))
                                .toList());
            }
        }
    }

    /** Does work within one stage, which the master keeps for itself if it is less than a round would take. */
    List<double[]> runInStage(Order.Task task, List<Visit.Start> starts) {
        if (starts.stream()
                        .mapToInt(start -> block.stages.node(start.node()).edges().length)
                        .sum()
                >= WORTH_SHARING) {
            return share(task, starts);
        }
        try {
            return PassJob.work(block, task, starts);
        } finally {
            block.isSampling = false;
            mergeMasterCuts();
        }
    }

    /** Shares some starts among the blocks. A tree's node goes to the same block each time. */
    List<double[]> share(Order.Task task, List<Visit.Start> starts) {
        mergeMasterCuts();
        List<List<Integer>> shares = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(blockCount())
                .toList();
        Map<Integer, Integer> seen = new HashMap<>();
        for (int k = 0; k < starts.size(); k++) {
            int node = starts.get(k).node();
            shares.get((node + seen.merge(node, 1, Integer::sum)) % shares.size())
                    .add(k);
        }
        List<Report> reports = reports(
                task,
                shares.stream()
                        .map(share -> share.stream().map(starts::get).toList())
                        .toList());
        int known = pools.log.size();
        merge(reports);
        block.cutCount += pools.log.size() - known;
        double[][] values = new double[starts.size()][0];
        for (int number = 0; number < reports.size(); number++) {
            Report report = reports.get(number);
            if (report.ending() != Report.Ending.DONE) {
                throw new Report.Abandoned(report.ending());
            }
            for (int k = 0; k < report.values().size(); k++) {
                values[shares.get(number).get(k)] = report.values().get(k);
            }
        }
        return List.of(values);
    }

    /** Puts the cuts of the master's own block into the pools. */
    void mergeMasterCuts() {
        merge(List.of(block.report(Report.Ending.DONE, List.of())));
    }

    /** Ends the blocks' work, after which the master's block may go on alone. */
    void dismiss() {
        if (!block.helpers.equals(NONE)) {
            block.helpers = NONE;
            workers.close();
        }
    }

    @Override
    public void close() {
        dismiss();
        job.close();
        block.close();
    }

    /** Returns a flat cut for each node whose cost-to-go has a known bound. */
    private static List<NodeCut> firstCuts(Stages stages) {
        List<NodeCut> cuts = new ArrayList<>();
        for (int node = 0; node < stages.graph.nodes().size(); node++) {
            int stage = stages.graph.nodes().get(node).stage();
            double[] flat = new double[stages.width(stage)];
            if (Double.isFinite(stages.form.costToGoBound(stage))) {
                cuts.add(new NodeCut(node, Cut.optimality(flat, stages.form.costToGoBound(stage)), flat, true));
            }
        }
        return cuts;
    }

    /** A worker that is new, or has been idle, lacks cuts. Its blocks are asked again, with all of them. */
    private List<Report> reports(Order.Task task, List<List<Visit.Start>> starts) {
        List<List<Visit.Start>> open = new ArrayList<>(starts);
        SortedMap<Integer, Report> reports = new TreeMap<>();
        for (int known = sent; reports.size() < open.size(); known = 0) {
            sent = pools.log.size();
            List<Report> answers = workers.evaluate(
                    new Order(task, known, List.copyOf(pools.log.subList(known, sent)), List.copyOf(open)));
            for (int number = 0; number < answers.size(); number++) {
                if (answers.get(number).ending() != Report.Ending.BEHIND) {
                    reports.putIfAbsent(number, answers.get(number));
                    open.set(number, List.of());
                }
            }
        }
        return List.copyOf(reports.values());
    }

    private void merge(List<Report> reports) {
        for (Report report : reports) {
            solves += report.solves();
            context.count(report.solves(), report.pivots());
        }
        pools.offer(reports.stream().flatMap(report -> report.cuts().stream()).toList());
    }
}
