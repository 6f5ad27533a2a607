package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.api.staged.CutPool;
import org.recourse.api.staged.Duality;
import org.recourse.api.staged.DualityHandler;
import org.recourse.api.staged.StageProblem;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.faults.Inaccuracy;
import org.recourse.internal.faults.PolicyFault;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.numerics.Weighting;
import org.recourse.solver.nested.stage.StageProblems;
import org.recourse.solver.nested.stage.Stages;

/** Where one block of work, or the master, solves stages: its engines, and the cuts that it has yet to report. */
final class Block implements AutoCloseable {
    private static final int MOST_SETTLED = 100_000;

    /** What follows the last stage. */
    private static final CutPool NO_CUTS = new CutPool(0, List.of());

    final Configuration configuration;
    final Stages stages;
    final StageProblems relaxations;
    final DualityHandler duality;
    BooleanSupplier stop = () -> false;

    /** Those who take over a pass that has become wide. Only the master has any. */
    ForwardPass.Helpers helpers = ForwardPass.Helpers.NONE;

    /** Whether the solves are along sampled paths, whose costs are no certificate. */
    boolean isSampling;

    /** The number of cuts made so far. */
    long cutCount;

    private final Optional<RiskMeasure> measure;
    private final StageProblems integerProblems;
    private final CutPools pools;

    /** Copies of the pools to which this block has added cuts in this round. */
    private final Map<Integer, CutPool> localPools = new HashMap<>();

    private final List<NodeCut> newCuts = new ArrayList<>();

    /** The true cost-to-go of nodes at states where the cuts have reached it, so that no cut is left to make there. */
    private final Map<Fingerprint, Double> settled = new HashMap<>();

    private final List<DualSharing.Duals> duals = new ArrayList<>();
    private int dualsNode;
    private long solves;
    private long pivots;

    Block(Configuration configuration, CutPools pools, int blockCount) {
        this.configuration = configuration;
        this.pools = pools;
        stages = configuration.stages();
        measure = configuration.measure();
        relaxations = new StageProblems(
                stages, stage -> stages.form.openRelaxation(stage, configuration.engine()), blockCount);
        integerProblems =
                new StageProblems(stages, stage -> stages.form.open(stage, configuration.engine()), blockCount);
        duality = PolicyFault.created(
                Duality.ROLE,
                configuration.duality(),
                (plugin, own) -> plugin.create(stages.form, configuration.engine(), own));
    }

    CutPool costToGo(int node) {
        return node == PolicyGraph.END ? NO_CUTS : localPools.getOrDefault(node, pools.of(node));
    }

    LpSolver load(LinearProgram program) {
        return configuration
                .engine()
                .plugin()
                .load(program, configuration.engine().options());
    }

    /** Solves an edge's linear relaxation. */
    StageSolution solve(PolicyGraph.Edge edge, double[] state, boolean isRay) {
        return solve(relaxations.warm(edge), edge, state, isRay, costToGo(edge.target()));
    }

    /** Solves an edge as a strategy does, with its integers. */
    StageSolution decide(PolicyGraph.Edge edge, double[] state, boolean isRay) {
        return solve(problemsFor(edge, isRay).warm(edge), edge, state, isRay, costToGo(edge.target()));
    }

    /** Does the same on a path that the strategy takes, where a state without a decision must get a cut. */
    StageSolution follow(PolicyGraph.Edge edge, double[] state, boolean isRay, boolean isCold) {
        StageProblems problems = problemsFor(edge, isRay);
        StageSolution decision =
                solve(isCold ? problems.cold(edge) : problems.warm(edge), edge, state, isRay, costToGo(edge.target()));
        if (decision.isInfeasible() && !decision.cut().isFeasibility()) {
            throw Inaccuracy.of("Stage " + (edge.stage() + 1) + " has no integer-feasible decision at a state that the"
                    + " strategy reaches, and no cut can exclude that state, since not all states are bounded"
                    + " integers. Let the stage pay a penalty for what it cannot meet, or use --solver extensive.");
        }
        return decision;
    }

    StageSolution solve(StageProblem problem, PolicyGraph.Edge edge, double[] state, boolean isRay, CutPool costToGo) {
        Stopped.check(stop);
        problem.setRough(isSampling && !isRay);
        long before = problem.pivots();
        StageSolution solution = problem.solve(edge, state, isRay, costToGo, stop);
        Stopped.check(() -> solution.status() == LpStatus.STOPPED);
        solves++;
        pivots += problem.pivots() - before;
        return solution;
    }

    /** Returns an optimum with the cut that a handler of the duality policy makes of it. */
    StageSolution withCutOf(DualityHandler handler, StageSolution optimum, PolicyGraph.Edge edge, double[] state) {
        Cut cut = handler.cut(optimum, edge, state, costToGo(edge.target()), stop);
        if (cut.equals(optimum.cut())) {
            return optimum;
        }
        if (cut.isFeasibility() || cut.gradient().length != state.length || !Double.isFinite(cut.valueAt(state))) {
            throw PolicyFault.of(
                    Duality.ROLE, configuration.duality(), "no optimality cut with a finite slope for each state");
        }
        return new StageSolution(
                optimum.status(),
                false,
                optimum.cost(),
                optimum.costToGo(),
                cut.valueAt(state),
                optimum.nextState(),
                cut,
                new double[0]);
    }

    /** Keeps a cut that improves its node's pool. This block uses it at once, and the others after its report. */
    void offer(NodeCut made) {
        if (made.improves(costToGo(made.node()))) {
            localPools
                    .computeIfAbsent(made.node(), node -> new CutPool(pools.of(node)))
                    .add(made.cut());
            newCuts.add(made);
            cutCount++;
        }
    }

    /** Returns the weights under which the mean of some costs is what they count for. */
    Weighting weighting(double[] probabilities, double[] costs, boolean isRay) {
        return measure.isEmpty()
                ? new Weighting(probabilities, 0)
                : Weighting.of(configuration.risk().orElseThrow(), measure.get(), probabilities, costs, isRay);
    }

    double measure(double[] probabilities, double[] costs) {
        return weighting(probabilities, costs, false).value(costs, false);
    }

    /** Returns the duals that a node's last cuts have found, unless another node has been cut since. */
    List<DualSharing.Duals> duals(int node) {
        if (node != dualsNode) {
            duals.clear();
            dualsNode = node;
        }
        return duals;
    }

    @Nullable
    Double settled(Fingerprint place) {
        return settled.get(place);
    }

    void settle(Fingerprint place, double cost) {
        if (settled.size() == MOST_SETTLED) {
            settled.clear();
        }
        settled.put(place, cost);
    }

    /** Returns the cuts and the counts since the last report, for {@link PassWorkers} to merge into the pools. */
    Report report(Report.Ending ending, List<double[]> values) {
        Report report = new Report(ending, values, List.copyOf(newCuts), solves, pivots);
        newCuts.clear();
        localPools.clear();
        duals.clear();
        solves = 0;
        pivots = 0;
        return report;
    }

    @Override
    public void close() {
        relaxations.close();
        integerProblems.close();
        duality.close();
    }

    private StageProblems problemsFor(PolicyGraph.Edge edge, boolean isRay) {
        return !isRay && edge.stage() > 0 && stages.hasIntegers(edge.stage()) ? integerProblems : relaxations;
    }
}
