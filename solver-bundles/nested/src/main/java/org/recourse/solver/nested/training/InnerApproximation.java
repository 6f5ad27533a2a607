package org.recourse.solver.nested.training;

import java.util.List;
import java.util.stream.IntStream;
import org.recourse.api.Settings;
import org.recourse.api.estimation.Interval;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.solver.nested.stage.Stages;

/** Closes the gap by {@linkplain InnerPass inner passes}, each finer than the last, for as long as that works. */
final class InnerApproximation {
    /** A pass may give away this share of the gap that the last has left, if that is more than half of the goal. */
    private static final double COARSENESS = 0.1;

    /** The cuts after a pass go round a cycle until what they started from weighs this much. */
    private static final double FADED = 0.25;

    /** It ends after so many passes in a row that leave more than this share of the least gap so far. */
    private static final int IDLE_PASSES = 12;

    private static final double PROGRESS = 0.9;

    /** With fewer paths for each edge, following them all is as quick. */
    private static final double PATHS_PER_EDGE = 100;

    /** A pass with so many states tells how many the last one would need. */
    private static final int TELLING = 100_000;

    /** A strategy that is kept gets so many further cuts for each vertex. */
    private static final int SPREAD = 3;

    private final Training training;
    private final Settings settings;
    private double lastGap;
    private double leastGap = Double.POSITIVE_INFINITY;
    private int idlePasses;

    /** Takes the most states with which it is to be used. */
    InnerApproximation(Training training, int mostStates, Settings settings) {
        this.training = training;
        this.settings = settings;
        Stages stages = training.stages;
        // With integers, the states must recur.
        boolean suits = stages.graph.pathCount()
                        > Math.min(
                                Stages.MOST_EVALUATED,
                                PATHS_PER_EDGE * stages.graph.edges().size())
                && (stages.isInteger
                        ? stages.form.hasBinaryStates() || stages.graph.cycle().isPresent()
                        : stages.mostStates() <= mostStates);
        idlePasses = suits && mostStates > 0 ? 0 : IDLE_PASSES;
    }

    boolean isAtWork() {
        return idlePasses < IDLE_PASSES;
    }

    /** Makes a pass. Its bound is the decision's cost only within the gap, so the ledger gets it only then. */
    void improve() {
        Training.RootDecision first = training.first();
        double bound = training.ledger.bound();
        double budget = Math.max(settings.allowedDistance(bound) / 2, COARSENESS * lastGap);
        int steps = training.stages.pathLength(Estimation.negligible(settings));
        InnerPass pass;
        try {
            pass = new InnerPass(training.workers, first.state(), budget, steps);
        } catch (Report.Abandoned abandoned) {
            abandoned.requireTooWide();
            idlePasses = IDLE_PASSES;
            return;
        }
        double upper = Tolerance.sum(first.cost(), pass.upper());
        long before = training.workers.block.cutCount;
        if (!isWithinGap(upper)) {
            training.workers.cutAt(pass::vertices, training.stages.rounds(FADED));
            training.solveFirstStage();
        }
        if (isWithinGap(upper)) {
            training.offer(first, upper, pass.isExact());
            if (settings.wantsStrategy() && !pass.isExact()) {
                spreadCuts(pass);
            }
        }
        boolean isFinite = Double.isFinite(upper - bound);
        lastGap = isFinite ? upper - training.ledger.bound() : lastGap;
        boolean hasGained = isFinite ? lastGap < PROGRESS * leastGap : training.workers.block.cutCount > before;
        leastGap = hasGained && isFinite ? lastGap : leastGap;
        idlePasses = hasGained ? 0 : idlePasses + 1;
        // A combination's error falls with the square of the distance between the vertices.
        double growth = Math.pow(lastGap / settings.allowedDistance(bound), training.stages.mostStates() / 2.0);
        if (!pass.isExact() && pass.pointCount() > TELLING && pass.pointCount() * growth > InnerPass.MOST_POINTS) {
            idlePasses = IDLE_PASSES;
        }
    }

    /**
     * Makes cuts all over the states' ranges once the gap has closed, so that a strategy that is kept also serves other
     * starts than this one.
     */
    private void spreadCuts(InnerPass pass) {
        int nodes = training.stages.graph.nodes().size();
        int mean = 1
                + IntStream.range(0, nodes)
                                .map(node -> pass.vertices(node).size())
                                .sum()
                        / nodes;
        training.workers.cutAt(node -> spread(node, SPREAD * mean), 1);
    }

    private List<double[]> spread(int node, int count) {
        List<Interval> ranges =
                training.stages.form.stateRanges(training.stages.node(node).stage() - 1);
        if (!ranges.stream().allMatch(range -> range.width() < Tolerance.FAR)) {
            return List.of();
        }
        return IntStream.range(0, count)
                .mapToObj(k -> Dense.of(ranges.size(), axis -> {
                    double share = axis == 0 ? (k + 0.5) / count : k * Math.pow(2, (double) axis / ranges.size()) % 1;
                    return ranges.get(axis).low() + share * ranges.get(axis).width();
                }))
                .toList();
    }

    private boolean isWithinGap(double upper) {
        return Double.isFinite(upper) && settings.isOptimal(upper, Tolerance.beside(training.ledger.bound(), upper));
    }
}
