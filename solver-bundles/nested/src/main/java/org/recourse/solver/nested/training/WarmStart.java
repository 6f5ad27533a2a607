package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.estimation.Interval;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutPlan;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.simulation.StrategyText;
import org.recourse.solver.nested.stage.Stages;

/**
 * Carries cuts from one solve to the next. A node's cuts hold in any program in which all that follows the node is the
 * same, which a digest tells. Any other node is cut anew where the earlier solve has cut.
 */
final class WarmStart {
    private static final double[] NOWHERE = {};

    /** Cuts at so many of the earlier states are most of what they can give. */
    private static final int MOST_RECUT = 48;

    private final PassWorkers workers;
    private final Stages stages;
    private final long[] digests;

    WarmStart(PassWorkers workers) {
        this.workers = workers;
        stages = workers.block.stages;
        digests = new long[stages.graph.nodes().size()];
        String risk = workers.block
                .configuration
                .risk()
                .map(chosen -> chosen.toChoice().toString())
                .orElse("");
        long seed = Fingerprint.digest(0, risk.chars().asDoubleStream().toArray());
        for (int stage = stages.count() - 1; stage > 0; stage--) {
            long own = Fingerprint.digest(seed, stages.form.digest(stage));
            stages.nodesOf(stage)
                    .forEach(node ->
                            digests[node] = digest(own, stages.graph.nodes().get(node)));
        }
        stages.graph.cycle().ifPresent(cycle -> {
            long round = stages.nodesOf(cycle.firstStage()).stream()
                    .mapToLong(node -> digests[node])
                    .reduce(0, Fingerprint::digest);
            Arrays.setAll(digests, node -> Fingerprint.digest(round, digests[node]));
        });
    }

    /** Returns the plan of the cuts in use, with what a later solve needs to start from them. */
    CutPlan plan(double[] decision) {
        IdentityHashMap<Cut, double[]> visited = new IdentityHashMap<>();
        workers.pools.log.forEach(made -> visited.put(made.cut(), made.isRay() ? NOWHERE : made.state()));
        List<CutPlan.CostToGo> nodes = new ArrayList<>();
        for (CutPlan.CostToGo node :
                CutPlan.of(stages.form, decision, workers.pools::of).nodes()) {
            CutPlan.Origin origin = new CutPlan.Origin(
                    digests[nodes.size()],
                    Dense.filled(node.states().length + 1, 1),
                    node.cuts().stream()
                            .map(cut -> visited.getOrDefault(cut, NOWHERE))
                            .toList());
            nodes.add(new CutPlan.CostToGo(node.states(), node.cuts(), Optional.of(origin)));
        }
        return new CutPlan(decision, nodes, false);
    }

    /** Takes what it can from a strategy's text. Nodes that differ are matched from the end of the horizon back. */
    void from(String text, SolveContext context) {
        List<CutPlan.CostToGo> earlier = StrategyText.read(text).plan().nodes();
        Map<Long, CutPlan.CostToGo> byDigest = new HashMap<>();
        earlier.forEach(node -> node.origin().ifPresent(origin -> byDigest.put(origin.digest(), node)));
        Map<Integer, List<double[]>> toCut = new HashMap<>();
        boolean isUsed = false;
        for (int node = 0; node < digests.length; node++) {
            CutPlan.CostToGo same = byDigest.get(digests[node]);
            int like = node + earlier.size() - digests.length;
            if (same != null) {
                workers.pools.addAll(restored(node, same));
            } else if (like >= 0) {
                toCut.put(node, visited(node, earlier.get(like)));
            }
            isUsed |= same != null || !toCut.getOrDefault(node, List.of()).isEmpty();
        }
        if (!isUsed) {
            context.warn("The solve starts afresh, since the strategy of --warm-strategy "
                    + (byDigest.isEmpty() ? "does not say where its cuts were made." : "has other states."));
        }
        CycleBound.prove(workers.block);
        workers.cutAt(node -> toCut.getOrDefault(node, List.of()), 1);
    }

    private static List<NodeCut> restored(int node, CutPlan.CostToGo saved) {
        CutPlan.Origin origin = saved.origin().orElseThrow();
        int width = saved.states().length;
        return IntStream.range(0, saved.cuts().size())
                .mapToObj(k -> {
                    Cut cut = saved.cuts().get(k);
                    double[] gradient = Dense.of(width, state -> cut.gradient()[state] / origin.factors()[state]);
                    double[] state = origin.visited().get(k);
                    return new NodeCut(
                            node,
                            new Cut(cut.groups(), gradient, cut.constant() / origin.factors()[width]),
                            Arrays.copyOf(state, width),
                            state.length == 0);
                })
                .toList();
    }

    /** Returns some of an earlier node's states, spread evenly, and within this one's ranges. */
    private List<double[]> visited(int node, CutPlan.CostToGo saved) {
        List<Interval> ranges = stages.form.stateRanges(stages.node(node).stage() - 1);
        List<double[]> states = saved.origin().stream()
                .flatMap(origin -> origin.visited().stream())
                .filter(state -> state.length > 0 && state.length == ranges.size())
                .map(state -> Dense.of(
                        state.length,
                        k -> Math.max(
                                ranges.get(k).low(), Math.min(ranges.get(k).high(), state[k]))))
                .map(state -> stages.form.hasBinaryStates() ? Dense.of(state.length, k -> Math.rint(state[k])) : state)
                .sorted(Arrays::compare)
                .toList();
        int count = Math.min(MOST_RECUT, states.size());
        return IntStream.range(0, count)
                .mapToObj(k -> states.get((int) ((k + 0.5) * states.size() / count)))
                .toList();
    }

    /** An edge that closes a cycle counts by its target's place, since the digest of that is yet to come. */
    private long digest(long stage, PolicyGraph.Node node) {
        long digest = Fingerprint.digest(stage, node.probabilities());
        for (int number : node.edges()) {
            PolicyGraph.Edge edge = stages.edge(number);
            int target = edge.target();
            long next = target == PolicyGraph.END
                    ? -1
                    : edge.stage() + 1 < stages.count()
                            ? digests[target]
                            : stages.nodesOf(stages.graph.nodes().get(target).stage())
                                    .indexOf(target);
            digest = Fingerprint.digest(Fingerprint.digest(digest, edge.values()), next);
            digest = Fingerprint.digest(digest, new double[] {edge.discount()});
        }
        return digest;
    }
}
