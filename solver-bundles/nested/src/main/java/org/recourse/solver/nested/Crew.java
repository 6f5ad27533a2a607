package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Rounds;
import org.recourse.api.plugin.Selection;
import org.recourse.api.solver.SolveContext;
import org.recourse.support.Stopped;

/** The master's hold on the blocks. It merges their cuts in block order, so who worked on which changes nothing. */
final class Crew implements Pass.Helpers, AutoCloseable {
    /** The master's own. */
    final Bench bench;

    final Knowledge knowledge;

    /** All solves so far. */
    long solves;

    private final PassJob job;
    private final Rounds<Order, Report> rounds;
    private final SolveContext context;
    private int sent;

    Crew(Kit kit, int blockCount, SolveContext context) {
        this.context = context;
        job = new PassJob(kit, blockCount);
        knowledge = job.knowledge;
        knowledge.copy(context.checkpoint().keep("nested cuts", () -> knowledge.lessons, Lesson::write, Lesson::read));
        if (knowledge.lessons.isEmpty()) {
            knowledge.learn(Floors.of(kit.layout()));
        }
        bench = new Bench(kit, knowledge, blockCount);
        bench.stop = context::isStopRequested;
        Selection<Execution> execution = context.select(Execution.ROLE, "synchronous");
        rounds = execution.plugin().start(job, execution.options(), context);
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
                isCold ? Order.Task.PRICE_COLD : Order.Task.PRICE,
                visits.stream().map(visit -> visit.start).toList());
        IntStream.range(0, costs.length).forEach(k -> visits.get(k).cost = costs[k]);
        return true;
    }

    /**
     * Shares some starts among the blocks, and returns their values. A tree's node goes to the same block each time.
     */
    double[] run(Order.Task task, List<Visit.Start> starts) {
        handIn();
        List<List<Integer>> shares = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(blockCount())
                .toList();
        Map<Integer, Integer> seen = new HashMap<>();
        for (int k = 0; k < starts.size(); k++) {
            int fork = starts.get(k).fork();
            shares.get((fork + seen.merge(fork, 1, Integer::sum)) % shares.size())
                    .add(k);
        }
        List<Report> reports = reports(
                task,
                shares.stream()
                        .map(share -> share.stream().map(starts::get).toList())
                        .toList());
        int known = knowledge.lessons.size();
        take(reports);
        bench.news += knowledge.lessons.size() - known;
        double[] values = new double[starts.size()];
        for (int block = 0; block < reports.size(); block++) {
            Report report = reports.get(block);
            if (report.ending() != Report.Ending.DONE) {
                throw new Report.Abandoned(report.ending());
            }
            for (int k = 0; k < report.values().length; k++) {
                values[shares.get(block).get(k)] = report.values()[k];
            }
        }
        return values;
    }

    /** Makes the master's own cuts known to all. */
    void handIn() {
        take(List.of(bench.report(Report.Ending.DONE, new double[0])));
    }

    /** Ends the blocks' work, after which the master's bench may go on alone. */
    void dismiss() {
        rounds.close();
    }

    @Override
    public void close() {
        job.close();
        bench.close();
    }

    /** A worker that is new, or has been idle, lacks cuts. Its blocks are asked again, with all of them. */
    private List<Report> reports(Order.Task task, List<List<Visit.Start>> starts) {
        List<List<Visit.Start>> open = new ArrayList<>(starts);
        Report[] reports = new Report[open.size()];
        BitSet waiting = new BitSet();
        waiting.set(0, reports.length);
        for (int known = sent; !waiting.isEmpty(); known = 0) {
            sent = knowledge.lessons.size();
            rounds.submit(
                    new Order(task, known, List.copyOf(knowledge.lessons.subList(known, sent)), List.copyOf(open)));
            for (int answered = 0; answered < reports.length; ) {
                for (Reply<Report> reply : rounds.await()) {
                    answered++;
                    int block = reply.work().block();
                    if (waiting.get(block) && reply.value().ending() != Report.Ending.BEHIND) {
                        reports[block] = reply.value();
                        waiting.clear(block);
                        open.set(block, List.of());
                    }
                }
                Stopped.check(context::isStopRequested);
            }
        }
        return List.of(reports);
    }

    private void take(List<Report> reports) {
        for (Report report : reports) {
            solves += report.solves();
            context.count(report.solves(), report.pivots());
        }
        knowledge.learn(
                reports.stream().flatMap(report -> report.lessons().stream()).toList());
    }
}
