package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.solver.cuts.Means;
import org.recourse.solver.nested.stage.Stages;

/**
 * Estimates the strategy's cost where the paths are too many to evaluate, and tells whether its errors lie where
 * sampled paths seldom go.
 */
final class Estimation {
    /** The paths that show whether a full estimate may succeed. They are no part of it. */
    private static final int PILOT = 24;

    /** An estimate has so many ensembles, or one for so many paths of training. */
    private static final int FEWEST = 10;

    /** So many are enough if their interval leaves half of the gap free. */
    private static final int FIRST = 4;

    private static final int MOST = 200;
    private static final int PATHS_PER_ENSEMBLE = 200;
    private static final int MOST_EXPLORERS = 8;
    private static final int LONG_TRAINING = 1000;

    /** After a stop, this long is spent on single paths, and as long on ensembles if they need few solves. */
    private static final long GRACE_NANOSECONDS = 1_000_000_000;

    private static final int FEW_SOLVES = 100_000;
    private static final int PATHS_AFTER_STOP = 1000;
    private static final int AVERSE_PATHS_AFTER_STOP = 100;
    private static final int FEWEST_PATHS = 3;
    private static final int FEWEST_ENSEMBLES = 3;

    /** A user is warned of an estimate that is so many gaps from the bound, since that may take days to close. */
    private static final int FAR_GAPS = 100;

    private final Training training;
    private final SolveContext context;
    private final Settings settings;
    private final boolean isAverse;
    private final int pathLength;
    private final SplittableRandom random;
    private boolean hasWarned;
    private boolean hasRareErrors;

    /** How far the last pilot has put the strategy's cost above the bound. */
    private double commonError;

    /** Takes the iterations of earlier solves, whose paths this one must not draw again. */
    Estimation(Training training, int earlierIterations, SolveContext context) {
        this.training = training;
        this.context = context;
        settings = context.settings();
        pathLength = training.stages.pathLength(negligible(settings));
        isAverse = settings.choices().containsKey(Risk.ROLE);
        random = new SplittableRandom(settings.seed() + earlierIterations).split();
    }

    /** Returns the weight at which a path through a cycle may end. What it leaves out is only the cuts' error there. */
    static double negligible(Settings settings) {
        return Math.min(Stages.FADED, Math.max(Tolerance.ACCURACY, settings.gap() / 10));
    }

    /** Returns whether a few single paths put the strategy's cost within the gap of the bound. */
    boolean pilot(int trainingPaths) {
        double cost = means(costs(Order.Task.PILOT, PILOT)).mean();
        commonError = cost - training.ledger.bound();
        warnOfDistance(cost, trainingPaths);
        return Double.isFinite(commonError) && commonError <= settings.allowedDistance(cost);
    }

    /** Makes cuts from an ensemble in each block. */
    void explore() {
        double before = training.ledger.bound();
        double cost = means(costs(Order.Task.EXPLORE, Math.min(MOST_EXPLORERS, training.workers.blockCount())))
                .mean();
        double bound = training.solveFirstStage();
        noteError(Math.max(cost, bound) - before);
    }

    /** Returns whether the last ensembles have found errors that matter, and that single paths have not. */
    boolean hasRareErrors() {
        return hasRareErrors;
    }

    /** Returns a result if its whole interval is within the gap of the bound, or if it is to be the last. */
    Optional<Outcome> attempt(int trainingPaths, boolean isLast) {
        List<Double> costs = new ArrayList<>(costs(Order.Task.ESTIMATE, FIRST));
        Means means = means(costs);
        double allowed = settings.allowedDistance(means.mean());
        if (Double.isFinite(means.mean())
                && (isLast || means.mean() - training.ledger.bound() <= allowed)
                && means.interval(1 - settings.confidence()).high() - training.ledger.bound() > allowed / 2) {
            int count = Math.max(FEWEST, Math.min(MOST, trainingPaths / PATHS_PER_ENSEMBLE));
            costs.addAll(costs(Order.Task.ESTIMATE, count - FIRST));
            means = means(costs);
        }
        double distance = interval(means).high() - training.ledger.bound();
        boolean isWithin = distance <= settings.allowedDistance(means.mean());
        if (!Double.isFinite(distance) || (!isWithin && !isLast)) {
            noteError(means.mean() - training.ledger.bound());
            return Optional.empty();
        }
        if (!isWithin) {
            warnOfGap(distance, means.mean());
        }
        if (isAverse) {
            context.warn("Under a nested measure of risk the estimate is on the favourable side, so it does not"
                    + " prove the gap.");
        }
        Outcome result = result(training.ledger.outcome(Status.CONVERGED), means);
        warnOfFeasibility();
        return Optional.of(result);
    }

    /** Ends with the best strategy that was evaluated, if the gap is one that cuts may never close. */
    Optional<Outcome> withGapLeft() {
        Outcome best = training.ledger.outcome(Status.CONVERGED);
        if (training.causeOfGap().isEmpty() || !best.hasDecision() || training.ledger.isClosed()) {
            return Optional.empty();
        }
        warnOfGap(best.objective() - best.bound(), best.objective());
        return Optional.of(best.estimated(new Interval(best.objective(), best.objective())));
    }

    /** Gives a solve that was cut short its latest decision, with the cost that a moment's simulation finds. */
    Outcome afterStop(Outcome stopped) {
        Block block = training.workers.block;
        block.isSampling = true;
        List<Double> ensembles = Ensemble.solves(training.stages) > FEW_SOLVES
                ? List.of()
                : inGrace(stopped, 0, FEWEST, start -> Ensemble.run(block, start, Order.Task.ESTIMATE));
        boolean isThorough = ensembles.size() >= FEWEST_ENSEMBLES || ensembles.contains(Double.POSITIVE_INFINITY);
        List<Double> costs = isThorough
                ? ensembles
                : inGrace(
                        stopped,
                        FEWEST_PATHS,
                        isAverse ? AVERSE_PATHS_AFTER_STOP : PATHS_AFTER_STOP,
                        start -> isAverse ? Ensemble.run(block, start, Order.Task.PILOT) : pathCost(start));
        Means means = means(costs);
        if (!Double.isFinite(means.mean())) {
            context.warn("The strategy so far has no estimate, since it meets a state without a feasible decision.");
            return stopped.withPlan(training.plan(training.first().values()));
        }
        if (isThorough) {
            warnOfFeasibility();
        } else {
            context.warn("The estimate rests on " + costs.size() + " sampled paths. Its interval leaves out events"
                    + " that are too rare for those, and feasibility is known only along them.");
        }
        return result(stopped, means);
    }

    /** Returns at least so many costs, however long that takes, and more while there is time. */
    private List<Double> inGrace(Outcome stopped, int least, int most, ToDoubleFunction<Visit.Start> cost) {
        long deadline = System.nanoTime() + GRACE_NANOSECONDS;
        boolean isTimed = stopped.status() != Status.ITERATION_LIMIT;
        List<Double> costs = new ArrayList<>();
        training.workers.block.stop =
                () -> costs.size() >= least && (isTimed ? System.nanoTime() > deadline : context.isStopRequested());
        try {
            while (costs.size() < most && !costs.contains(Double.POSITIVE_INFINITY)) {
                costs.add(cost.applyAsDouble(freshStart()));
            }
        } catch (Stopped | SolveException | Report.Abandoned ended) {
            return costs;
        }
        return costs;
    }

    /** Returns a path's own cost, which takes one solve for each stage. */
    private double pathCost(Visit.Start start) {
        Stages stages = training.stages;
        double cost = 0;
        double weight = 1;
        double[] state = start.state();
        for (int next = start.node(), step = 1; step < pathLength && Double.isFinite(cost); step++) {
            PolicyGraph.Node node = stages.node(next);
            PolicyGraph.Edge edge = stages.edge(node.edges()[node.branchAt(start.levels()[step])]);
            StageSolution decision = training.workers.block.decide(edge, state, false);
            cost += weight * (step + 1 == pathLength ? decision.value() : decision.cost());
            weight *= edge.discount();
            state = decision.nextState();
            next = edge.target();
        }
        return Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY;
    }

    private void warnOfGap(double distance, double cost) {
        context.warn("The stopping rule has ended the solve with the interval up to " + percent(distance, cost)
                + " from the bound, which is more than the gap." + training.causeOfGap());
    }

    private void warnOfFeasibility() {
        if (training.workers.pools.log.stream().anyMatch(made -> made.cut().isFeasibility())
                || !CompleteRecourse.isProved(training.workers.block)) {
            context.warn("Feasibility is known only on the sampled paths, which reach every outcome and the extreme"
                    + " states. To have it on all, let every stage pay a penalty for what it cannot meet.");
        }
    }

    private void noteError(double error) {
        double allowed = settings.allowedDistance(training.ledger.bound());
        hasRareErrors = !(error <= Math.max(allowed / 2, 2 * commonError));
    }

    private List<Double> costs(Order.Task task, int count) {
        double[] costs = training.workers.run(
                task, Stream.generate(this::freshStart).limit(count).toList());
        return Arrays.stream(costs).boxed().toList();
    }

    private Means means(List<Double> laterCosts) {
        return Means.of(laterCosts, cost -> training.first().cost() + cost);
    }

    private Visit.Start freshStart() {
        return training.first().start(random.doubles(pathLength).toArray());
    }

    /** The weights that the cuts give the outcomes may not be the worst, so under risk only the low end is certain. */
    private Outcome result(Outcome proved, Means means) {
        Interval interval = interval(means);
        double[] decision = training.first().values();
        return proved.withDecision(decision)
                .withCosts(means.mean(), proved.bound())
                .estimated(isAverse ? new Interval(interval.low(), Double.POSITIVE_INFINITY) : interval)
                .withPlan(training.plan(decision));
    }

    /**
     * Student's interval knows only of the errors that were met. Where they are few it shrinks to a point, although
     * some are left. So it is widened by half the room that it leaves in the gap, though not to below the bound.
     */
    private Interval interval(Means means) {
        Interval met = means.interval(1 - settings.confidence());
        double bound = training.ledger.bound();
        double unmet = Math.max(0, bound + settings.allowedDistance(means.mean()) - Math.max(bound, met.high())) / 2;
        return new Interval(
                Math.min(met.low(), Math.max(bound, met.low() - unmet)), Math.max(bound, met.high()) + unmet);
    }

    /** Speaks once, when a solve has run long and is still far from its gap. */
    private void warnOfDistance(double estimate, int trainingPaths) {
        double distance = estimate - training.ledger.bound();
        if (!hasWarned
                && trainingPaths >= LONG_TRAINING
                && Double.isFinite(distance)
                && distance > FAR_GAPS * settings.allowedDistance(estimate)) {
            hasWarned = true;
            context.warn("The strategy's estimated cost is " + percent(distance, estimate)
                    + " from the bound, so this gap is far off."
                    + " Ctrl-C ends with the strategy so far; a larger --gap or a --time-limit ends sooner.");
        }
    }

    private static String percent(double distance, double cost) {
        return String.format(Locale.ROOT, "%.2g%%", 100 * distance / Math.abs(cost));
    }
}
