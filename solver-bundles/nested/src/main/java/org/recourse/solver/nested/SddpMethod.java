package org.recourse.solver.nested;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.recourse.api.Status;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.StoppingRule;
import org.recourse.support.Lattice;

/** SDDP: learns along sampled paths, and now and then prices the strategy, or estimates its cost if it cannot. */
final class SddpMethod {
    private final Training training;
    private final Estimation estimation;
    private final Supplier<double[]> paths;
    private final StoppingRule rule;
    private final double pathCount;
    private long solvesAtPricing;
    private int iterations;

    /** Whether the last check could price all paths. */
    private boolean isPriced;

    SddpMethod(Training training, Supplier<double[]> paths, StoppingRule rule, SolveContext context) {
        this.training = training;
        this.paths = paths;
        this.rule = rule;
        estimation = new Estimation(training, context);
        pathCount = Lattice.paths(training.layout.lattice);
    }

    Outcome run() {
        Outcome outcome = training.run(this::iterate);
        boolean wasStopped = outcome.status().isCutShort() && outcome.status() != Status.FAILED;
        return wasStopped && !(isPriced && outcome.hasDecision()) ? estimation.afterStop(outcome) : outcome;
    }

    private Outcome iterate() {
        while (true) {
            sample();
            StoppingRule.Advice advice = rule.after(training.ledger.bound());
            Optional<Outcome> estimate = advice != StoppingRule.Advice.GO_ON || isPricingDue()
                    ? check(advice == StoppingRule.Advice.STOP)
                    : Optional.empty();
            Optional<Outcome> end = training.ledger.finishRound();
            if (estimate.isPresent() || end.isPresent()) {
                return estimate.or(() -> end).get();
            }
            if (advice == StoppingRule.Advice.STOP && pathCount <= Pass.PRICEABLE) {
                return training.priceUntilClosed();
            }
        }
    }

    private void sample() {
        iterations++;
        training.crew.run(
                Order.Task.SAMPLE,
                Stream.generate(paths)
                        .limit(training.crew.blockCount())
                        .map(training.first()::start)
                        .toList());
        training.decide();
    }

    /** Sampling and pricing get about the same effort, so that neither can waste more than half. */
    private boolean isPricingDue() {
        return pathCount <= Pass.PRICEABLE && training.crew.solves - solvesAtPricing >= pathCount;
    }

    /** Returns the result if it is an estimate, and is good enough or the last. */
    private Optional<Outcome> check(boolean isLast) {
        isPriced = training.price();
        solvesAtPricing = training.crew.solves;
        if (isPriced) {
            return Optional.empty();
        }
        tryExtremes();
        return estimation.attempt(iterations * training.crew.blockCount(), isLast);
    }

    /** A long run of the least or the largest outcomes is never drawn, but is the likeliest to be infeasible. */
    private void tryExtremes() {
        List<Lesson> lessons = training.crew.knowledge.lessons;
        int known;
        do {
            known = lessons.size();
            training.crew.run(
                    Order.Task.SAMPLE,
                    Stream.of(0.0, 1.0)
                            .map(level -> training.first()
                                    .start(DoubleStream.generate(() -> level)
                                            .limit(training.layout.stageCount())
                                            .toArray()))
                            .toList());
            training.decide();
        } while (lessons.stream().skip(known).anyMatch(lesson -> lesson.plane().isLimit()));
    }
}
