package org.recourse.solver.nested.training;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.numerics.Weighting;
import org.recourse.solver.nested.stage.Stages;

/**
 * A weighted ensemble: it follows the strategy along all branches, and {@linkplain Resampling thins} the states that
 * reach each stage. So it solves every edge, and goes where no sampled path would.
 *
 * <p>The strategy costs what the cuts say at the start, plus the expected sum of their errors: at each state, what the
 * branches cost under the next cuts, less what the state's own cuts said. The weighted errors estimate that sum,
 * with the cuts as a control variate. Under a measure of risk, the branches have the weights that it gives.
 */
final class Ensemble {
    /** A stage has so many particles for each state and for the cost-to-go, as far as so many solves allow. */
    private static final int PER_STATE = 16;

    private static final int STAGE_SOLVES = 4000;
    private static final int FEWEST = 32;

    private final Block block;
    private final Visit.Start start;
    private final Order.Task task;
    private final Resampling resampling;
    private final SplittableRandom random;

    /** The states of each stage so far, the latest first. */
    private final Deque<List<Reached>> reachedByStage = new ArrayDeque<>();

    private double cost;

    /** Moves on with each particle, so that they take turns at the branches that are sampled. */
    private int turn;

    private record Reached(Particle particle, boolean hasError) {}

    private Ensemble(Block block, Visit.Start start, Order.Task task) {
        this.block = block;
        this.start = start;
        this.task = task;
        resampling = new Resampling(Double.doubleToLongBits(start.levels()[0]));
        random = new SplittableRandom(Double.doubleToLongBits(start.levels()[0])).split();
    }

    /**
     * Estimates what the strategy costs from a start on. That is infinite if it may have no decision, and then the
     * ensemble makes cuts whatever its task.
     */
    static double run(Block block, Visit.Start start, Order.Task task) {
        Ensemble ensemble = new Ensemble(block, start, task);
        ensemble.forward();
        if (task == Order.Task.EXPLORE || !Double.isFinite(ensemble.cost)) {
            ensemble.backward();
        }
        return ensemble.cost;
    }

    /** Returns about how many solves an ensemble needs on its way forward. */
    static double solves(Stages stages) {
        return stages.graph.edges().size()
                + stages.rounds(Stages.FADED)
                        * IntStream.range(1, stages.count())
                                .mapToDouble(stage ->
                                        (double) size(stages, stage) * DualSharing.sampled(stages.mostBranches[stage]))
                                .sum();
    }

    private static int size(Stages stages, int stage) {
        int wanted = PER_STATE * (stages.width(stage) + 1);
        return Math.max(FEWEST, Math.min(wanted, STAGE_SOLVES / stages.mostBranches[stage]));
    }

    private void forward() {
        List<Particle> particles = List.of(new Particle(start.node(), start.state(), 0, 1, 0));
        for (int step = block.stages.node(start.node()).stage();
                !particles.isEmpty() && step < start.levels().length;
                step++) {
            int stage = block.stages.node(particles.get(0).node()).stage();
            Map<Fingerprint, Particle> next = new LinkedHashMap<>();
            turn = random.nextInt(Short.MAX_VALUE);
            List<Reached> reached = new ArrayList<>();
            for (Particle particle : resampling.thinned(particles, size(block.stages, stage))) {
                reached.add(new Reached(particle, branch(particle, start.levels()[step], next)));
            }
            reachedByStage.push(reached);
            particles = List.copyOf(next.values());
        }
    }

    /** Solves all branches at a state, adds where they lead to the next stage, and returns whether the cuts erred. */
    private boolean branch(Particle particle, double level, Map<Fingerprint, Particle> next) {
        PolicyGraph.Node node = block.stages.node(particle.node());
        DualSharing.Sample sample = sample(particle);
        StageSolution[] solutions = sample.solutions();
        double[] weights = sample.weights();
        double error = Double.isFinite(sample.mean()) ? sample.mean() - particle.costToGo() : Double.POSITIVE_INFINITY;
        cost += particle.weight() * error;
        double likeliest = Arrays.stream(node.probabilities()).max().orElseThrow();
        int drawn = Dense.passing(weights, level);
        for (int branch = 0; branch < solutions.length; branch++) {
            PolicyGraph.Edge edge = block.stages.edge(node.edges()[branch]);
            int following = edge.target();
            double share = switch (task) {
                case PILOT -> branch == drawn ? 1 : 0;
                // An outcome that a measure of risk passes over may hide the worst.
                case EXPLORE -> isAverse() ? (weights[branch] + node.probabilities()[branch]) / 2 : weights[branch];
                default -> weights[branch];
            };
            if (following != PolicyGraph.END
                    && solutions[branch] != null
                    && Double.isFinite(solutions[branch].value())
                    && (share > 0 || task != Order.Task.PILOT)) {
                double surprisal = particle.surprisal()
                        - Math.log(Math.max(Tolerance.NOISE, node.probabilities()[branch] / likeliest));
                Particle child = new Particle(
                        following, solutions[branch].nextState(), solutions[branch].costToGo(), 0, surprisal);
                next.merge(
                        Fingerprint.rounded(child.state(), following),
                        child.withWeight(share * edge.discount() * particle.weight()),
                        Particle::joinedBy);
            }
        }
        return reachedByStage.isEmpty() || error > Tolerance.NOISE * Math.abs(particle.costToGo());
    }

    /** A measure of risk needs the values of all branches. */
    private DualSharing.Sample sample(Particle particle) {
        PolicyGraph.Node node = block.stages.node(particle.node());
        double[] state = particle.state();
        IntFunction<StageSolution> solve =
                branch -> block.follow(block.stages.edge(node.edges()[branch]), state, start.isRay(), false);
        if (!isAverse() && !start.isRay()) {
            return new DualSharing(block.stages, node, state, block.duals(particle.node())).sample(turn++, solve);
        }
        StageSolution[] all =
                IntStream.range(0, node.edges().length).mapToObj(solve).toArray(StageSolution[]::new);
        double[] values = Arrays.stream(all).mapToDouble(StageSolution::value).toArray();
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            return new DualSharing.Sample(all, node.probabilities(), Double.POSITIVE_INFINITY);
        }
        Weighting worst = block.weighting(node.probabilities(), values, start.isRay());
        return new DualSharing.Sample(all, worst.weights(), worst.value(values, start.isRay()));
    }

    private boolean isAverse() {
        return block.configuration.risk().isPresent();
    }

    /** Cuts where the cuts erred, and where the next stage has new ones. */
    private void backward() {
        BackwardPass pass = new BackwardPass(block);
        boolean isOutdated = false;
        for (List<Reached> stage : reachedByStage) {
            long before = block.cutCount;
            for (Reached reached : stage) {
                if (isOutdated || reached.hasError) {
                    pass.cutAt(new Visit.Start(
                            reached.particle.node(),
                            reached.particle.state(),
                            start.isRay(),
                            Double.isFinite(cost) ? Visit.SOME_BRANCHES : Visit.ALL_PATHS));
                }
            }
            isOutdated = block.cutCount > before;
        }
    }
}
