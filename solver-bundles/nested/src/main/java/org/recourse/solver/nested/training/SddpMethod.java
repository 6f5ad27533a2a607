package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.Stopping;
import org.recourse.api.staged.StoppingRule;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.solver.nested.stage.Stages;

/**
 * SDDP: makes cuts along sampled paths, and now and then evaluates the strategy, or estimates its cost if it cannot.
 */
public final class SddpMethod {
    /** While the gap is far off, an ensemble may still take this share of the solves, so that rare events count. */
    private static final double EXPLORING = 0.02;

    private final Training training;
    private final Estimation estimation;
    private final InnerApproximation inner;
    private final Supplier<double[]> paths;
    private final StoppingRule rule;
    private final Settings settings;
    private final double pathCount;
    private final double solvesBetweenChecks;
    private final boolean isWarm;
    private long solvesAtCheck;

    /** The default rule judges the bound without knowing of rare errors, so it may be asked once more. */
    private boolean isStopFinal;

    private final List<Iteration> iterations = new ArrayList<>();
    private int pathsDrawn;

    /** Whether the last check could evaluate all paths. */
    private boolean isEvaluated;

    /** Whether the last check that came to it made cuts from ensembles. */
    private boolean hasExplored;

    private record Iteration(int paths, double bound) {
        static Iteration read(Decoder in) {
            return new Iteration(in.integer(), in.number());
        }

        void write(Encoder out) {
            out.integer(paths).number(bound);
        }
    }

    public SddpMethod(
            Training training, Supplier<double[]> paths, StoppingRule rule, int innerStates, SolveContext context) {
        this.training = training;
        this.paths = paths;
        this.rule = rule;
        settings = context.settings();
        iterations.addAll(
                context.checkpoint().keep("sddp iterations", () -> iterations, Iteration::write, Iteration::read));
        estimation = new Estimation(training, iterations.size(), context);
        inner = new InnerApproximation(training, innerStates, context.settings());
        pathCount = training.stages.graph.pathCount();
        // Sampling and evaluation get about the same effort, so that neither can waste more than half.
        solvesBetweenChecks =
                pathCount <= Stages.MOST_EVALUATED ? pathCount : Ensemble.solves(training.stages) / EXPLORING;
        isWarm = context.settings().warmStrategy().isPresent();
        hasExplored = isWarm;
        isEvaluated = training.ledger.hasIncumbent();
        isStopFinal = context.settings().choices().containsKey(Stopping.ROLE);
    }

    public Outcome run() {
        Outcome outcome = training.run(this::train);
        boolean wasStopped =
                outcome.status().isCutShort() && outcome.status() != Status.FAILED && training.hasDecided();
        return wasStopped && !(isEvaluated && outcome.hasDecision()) ? estimation.afterStop(outcome) : outcome;
    }

    /** One iteration: each block makes a forward and a backward pass along a path of its own, and the bound follows. */
    private void iterate() {
        int blocks = training.workers.blockCount();
        // Runs forwardAndBackward in every block, and merges the new cuts into the pools.
        training.workers.run(Order.Task.SAMPLED_PASSES, sampled(blocks));
        int swept = inner.isAtWork() ? 0 : Sweep.paths(training.stages, iterations.size() + 1);
        if (swept > 0) {
            Sweep.run(training.workers, sampled(swept));
        }
        pathsDrawn += blocks + swept;
        iterations.add(new Iteration(blocks + swept, training.solveFirstStage()));
    }

    private List<Visit.Start> sampled(int count) {
        return Stream.generate(paths).limit(count).map(training.first()::start).toList();
    }

    /** A block's part of an iteration, on whichever thread or worker has the block. */
    static double[] forwardAndBackward(Block block, List<Visit.Start> sampled) {
        ForwardPass.Trajectory trajectory = new ForwardPass(block, false).run(sampled);
        return new BackwardPass(block).run(trajectory);
    }

    private Outcome train() {
        for (boolean isResuming = replay() || isWarm; ; isResuming = false) {
            iterate();
            if (inner.isAtWork()) {
                inner.improve();
            } else if (!isEvaluated && estimation.hasRareErrors()) {
                estimation.explore();
            }
            StoppingRule.Advice advice = rule.after(training.ledger.bound());
            if (advice == StoppingRule.Advice.GO_ON && (isResuming || haveSweepsSlowed())) {
                advice = StoppingRule.Advice.CHECK;
            }
            boolean isLeftToInner = inner.isAtWork() && !(advice == StoppingRule.Advice.STOP && isStopFinal);
            Optional<Outcome> estimate = training.ledger.isClosed() || isLeftToInner ? Optional.empty() : check(advice);
            Optional<Outcome> end = training.ledger.finishRound();
            if (estimate.isPresent() || end.isPresent()) {
                return estimate.or(() -> end).get();
            }
            if (advice == StoppingRule.Advice.STOP && pathCount <= Stages.MOST_EVALUATED) {
                return training.evaluateUntilClosed();
            }
        }
    }

    /** A stopping rule counts iterations, of which sweeps leave few. So every second sweep may call for a check. */
    private boolean haveSweepsSlowed() {
        int count = iterations.size();
        int lag = 2 * Sweep.ITERATIONS_BETWEEN;
        double bound = training.ledger.bound();
        return Sweep.paths(training.stages, count) > 0
                && count % lag == 0
                && bound - iterations.get(count - 1 - lag).bound <= settings.allowedDistance(bound) / 2;
    }

    /** Brings the paths and the stopping rule to where an earlier solve has left them, if there was one. */
    private boolean replay() {
        for (Iteration earlier : iterations) {
            Stream.generate(paths).limit(earlier.paths).forEach(seen -> pathsDrawn++);
            rule.after(earlier.bound);
        }
        return !iterations.isEmpty();
    }

    /** Returns the result if it is an estimate, and is good enough or the last. */
    private Optional<Outcome> check(StoppingRule.Advice advice) {
        boolean isDue = training.workers.solves - solvesAtCheck >= solvesBetweenChecks;
        if (advice == StoppingRule.Advice.GO_ON && !isDue) {
            return Optional.empty();
        }
        isEvaluated = training.evaluate();
        if (isEvaluated) {
            solvesAtCheck = training.workers.solves;
            boolean isStuck = advice == StoppingRule.Advice.STOP && pathCount > Stages.MOST_EVALUATED;
            return isStuck ? estimation.withGapLeft() : Optional.empty();
        }
        return estimate(advice, isDue);
    }

    /** Goes from single paths to ensembles that make cuts, and on to an estimate, while each finds the gap in reach. */
    private Optional<Outcome> estimate(StoppingRule.Advice advice, boolean isDue) {
        boolean isStop = advice == StoppingRule.Advice.STOP;
        boolean isNear = estimation.pilot(pathsDrawn) && advice != StoppingRule.Advice.GO_ON;
        if (!isNear && !isStop && !isDue) {
            return Optional.empty();
        }
        // An exploration's many new cuts may lead the strategy astray, until sampled paths have followed it there. So
        // the check after one that found nothing rare goes straight to the estimate.
        hasExplored = !hasExplored || !isNear || isStop || estimation.hasRareErrors();
        if (hasExplored) {
            estimation.explore();
            isNear = isNear && estimation.pilot(pathsDrawn);
        }
        solvesAtCheck = training.workers.solves;
        boolean isLast = isStop && (isStopFinal || !estimation.hasRareErrors());
        isStopFinal |= isStop;
        return isLast || (isNear && !estimation.hasRareErrors())
                ? estimation.attempt(pathsDrawn, isLast)
                : Optional.empty();
    }
}
