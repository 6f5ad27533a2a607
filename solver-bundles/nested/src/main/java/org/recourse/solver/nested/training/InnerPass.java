package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.CutPool;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.solver.nested.stage.Stages;
import org.recourse.solver.nested.training.Mesh.Point;

/**
 * An inner approximation, after Philpott, de Matos and Finardi: a bound on the optimum from the side of feasible
 * decisions. Going forward, it gives each node a {@link Mesh} of all states that the last stage's vertices lead to, and
 * decides every branch at its vertices. Their costs add up to the bound, and they are where the next cuts are needed.
 * Costs with integers are not convex, so there every state is a vertex.
 */
final class InnerPass {
    /** A pass is given up once it holds so many states, of about 250 bytes each, or one stage needs so many solves. */
    static final int MOST_POINTS = 2_000_000;

    private static final int WIDEST = 40_000;

    private final PassWorkers workers;
    private final Stages stages;
    private final Map<Integer, Mesh> meshes = new HashMap<>();
    private final Point root;

    private int pointCount;
    private boolean isFeasible = true;

    /**
     * Goes forward from a state.
     *
     * @param budget the most that the combinations may give away, by the cuts
     * @throws Report.Abandoned if that needs too many vertices
     */
    InnerPass(PassWorkers workers, double[] state, double budget, int steps) {
        this.workers = workers;
        stages = workers.block.stages;
        root = reach(0, state);
        root.arrive(1);
        // In a cycle the pass ends once the weights have faded and a stage leads to no new state.
        for (int step = 1, stage = 1, known = 0; step < steps || known < pointCount; step++) {
            Stopped.check(workers.block.stop);
            known = pointCount;
            List<Mesh> reached = meshesOf(stage);
            for (Mesh mesh : reached) {
                refine(mesh, budget / (stages.count() - 1) / reached.size(), step >= stages.count() + stages.period());
            }
            decide(reached);
            reached.forEach(this::moveOn);
            stage = stages.after(stage);
        }
    }

    /** A block's part: for each branch at a state its cost and its next state, or nothing if one is infeasible. */
    static double[] decisions(Block block, Visit.Start start) {
        DoubleStream.Builder found = DoubleStream.builder();
        for (int edge : block.stages.node(start.node()).edges()) {
            StageSolution decision =
                    new ForwardPass(block, false).decide(block.stages.edge(edge), start.state(), false);
            if (decision.isInfeasible()) {
                return new double[0];
            }
            found.add(decision.cost());
            if (block.stages.edge(edge).target() != PolicyGraph.END) {
                Arrays.stream(decision.nextState()).forEach(found);
            }
        }
        return found.build().toArray();
    }

    int pointCount() {
        return pointCount;
    }

    /** Returns whether no state was taken for a combination, so that the bound is the strategy's own cost. */
    boolean isExact() {
        return meshes.values().stream().mapToInt(mesh -> mesh.vertices.size()).sum() == pointCount;
    }

    /**
     * Returns the bound. In a cycle it iterates the values. If a round raises none by more than r, all further ones add
     * at most r times the discounts' sum (MacQueen).
     */
    double upper() {
        if (!isFeasible) {
            return Double.POSITIVE_INFINITY;
        }
        int repeated = stages.firstRepeated();
        double rise = 0;
        for (int round = 0; round < stages.rounds(Tolerance.NOISE) && repeated < stages.count(); round++) {
            for (int stage = stages.count() - 1; stage >= repeated; stage--) {
                rise = evaluate(stage);
            }
            if (rise <= Tolerance.NOISE * Math.abs(root.lower)) {
                break;
            }
        }
        for (int stage = repeated - 1; stage > 0; stage--) {
            evaluate(stage);
        }
        return root.combined(vertex -> vertex.upper) + rise * stages.roundDiscount / (1 - stages.roundDiscount);
    }

    List<double[]> vertices(int node) {
        Mesh mesh = meshes.get(node);
        return mesh == null
                ? List.of()
                : mesh.vertices.stream().map(vertex -> vertex.state).toList();
    }

    private void refine(Mesh mesh, double budget, boolean isLateRound) {
        if (stages.isInteger) {
            mesh.points().forEach(mesh::promote);
            return;
        }
        // States may creep toward their limits for ever.
        if (isLateRound && mesh.points().stream().anyMatch(point -> point.support.isEmpty())) {
            corners(mesh.node).forEach(corner -> mesh.promote(reach(mesh.node, corner)));
        }
        mesh.refine(budget, workers.block::load);
    }

    /** Returns those corners of the states' ranges that are finite and that no feasibility cut excludes. */
    private List<double[]> corners(int node) {
        List<Interval> ranges = stages.form.stateRanges(stages.node(node).stage() - 1);
        CutPool cuts = workers.pools.of(node);
        return IntStream.range(0, 1 << ranges.size())
                .mapToObj(corner -> Dense.of(
                        ranges.size(),
                        k -> (corner >> k & 1) == 0
                                ? ranges.get(k).low()
                                : ranges.get(k).high()))
                .filter(corner -> Dense.largest(corner) < Tolerance.FAR
                        && cuts.mostViolated(corner, cuts.valueAt(corner, false), false, cut -> false)
                                .isEmpty())
                .toList();
    }

    private void decide(List<Mesh> reached) {
        List<Point> fresh = new ArrayList<>();
        List<Visit.Start> starts = new ArrayList<>();
        long solves = 0;
        for (Mesh mesh : reached) {
            solves += (long) mesh.vertices.size() * stages.node(mesh.node).edges().length;
            for (Point vertex : mesh.vertices) {
                if (vertex.costs.length == 0) {
                    fresh.add(vertex);
                    starts.add(new Visit.Start(mesh.node, vertex.state, false, Visit.ALL_PATHS));
                }
            }
        }
        if (solves > WIDEST || pointCount > MOST_POINTS) {
            throw new Report.Abandoned(Report.Ending.TOO_WIDE);
        }
        List<double[]> decided = workers.runInStage(Order.Task.DECIDE, starts);
        for (int k = 0; k < fresh.size(); k++) {
            link(fresh.get(k), stages.node(starts.get(k).node()), decided.get(k));
        }
    }

    private void link(Point vertex, PolicyGraph.Node node, double[] decisions) {
        vertex.costs = new double[node.edges().length];
        vertex.next = new ArrayList<>();
        isFeasible &= decisions.length > 0;
        for (int branch = 0, at = 0; at < decisions.length; branch++) {
            int target = stages.edge(node.edges()[branch]).target();
            vertex.costs[branch] = decisions[at++];
            int width = target == PolicyGraph.END
                    ? 0
                    : stages.width(stages.node(target).stage());
            double[] state = Arrays.copyOfRange(decisions, at, at + width);
            vertex.next.add(target == PolicyGraph.END ? Point.END : reach(target, state));
            at += width;
        }
    }

    /** An outcome that a measure of risk passes over may hide the worst, so it keeps half of its probability. */
    private void moveOn(Mesh mesh) {
        PolicyGraph.Node node = stages.node(mesh.node);
        for (Point point : mesh.points()) {
            double pending = point.pending;
            point.pending = 0;
            IntStream.range(0, point.shares.length)
                    .forEach(k -> point.support.get(k).leaving += point.shares[k] * pending);
        }
        for (Point vertex : mesh.vertices) {
            double[] weights = vertex.next.isEmpty()
                    ? new double[0]
                    : workers.block
                            .weighting(node.probabilities(), values(vertex, node, false), false)
                            .weights();
            for (int branch = 0; branch < weights.length; branch++) {
                double share = (weights[branch] + node.probabilities()[branch]) / 2;
                vertex.next.get(branch).arrive(vertex.leaving * share * discount(node, branch));
            }
            vertex.leaving = 0;
        }
    }

    /** Gives a stage's vertices their values from those of the next, and returns the most that one has risen. */
    private double evaluate(int stage) {
        Stopped.check(workers.block.stop);
        Map<Point, Double> found = new HashMap<>();
        for (Mesh mesh : meshesOf(stage)) {
            PolicyGraph.Node node = stages.node(mesh.node);
            mesh.vertices.forEach(vertex ->
                    found.put(vertex, workers.block.measure(node.probabilities(), values(vertex, node, true))));
        }
        double rise = found.entrySet().stream()
                .mapToDouble(entry -> entry.getValue() - entry.getKey().upper)
                .reduce(0, Math::max);
        found.forEach((vertex, value) -> vertex.upper = value);
        return rise;
    }

    private double[] values(Point vertex, PolicyGraph.Node node, boolean isUpper) {
        return Dense.of(vertex.costs.length, branch -> {
            Point next = vertex.next.get(branch);
            return vertex.costs[branch]
                    + discount(node, branch) * (isUpper ? next.combined(other -> other.upper) : next.lower);
        });
    }

    private double discount(PolicyGraph.Node node, int branch) {
        return stages.edge(node.edges()[branch]).discount();
    }

    private Point reach(int node, double[] state) {
        Mesh mesh = meshes.computeIfAbsent(node, Mesh::new);
        pointCount -= mesh.points().size();
        Point point = mesh.at(state, at -> workers.pools.of(node).valueAt(at, false));
        pointCount += mesh.points().size();
        return point;
    }

    private List<Mesh> meshesOf(int stage) {
        return stages.nodesOf(stage).stream()
                .filter(meshes::containsKey)
                .map(meshes::get)
                .toList();
    }
}
