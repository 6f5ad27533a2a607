package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.recourse.api.Status;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.StoppingRule;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.support.Lattice;

/** SDDP: learns along sampled paths, and now and then prices the strategy, or estimates its cost if it cannot. */
final class SddpMethod {
    private final Training training;
    private final Estimation estimation;
    private final Supplier<double[]> paths;
    private final StoppingRule rule;
    private final double pathCount;
    private long solvesAtPricing;
    private final List<Iteration> iterations = new ArrayList<>();
    private int pathsDrawn;

    /** Whether the last check could price all paths. */
    private boolean isPriced;

    private record Iteration(int paths, double bound) {
        static Iteration read(Decoder in) {
            return new Iteration(in.integer(), in.number());
        }

        void write(Encoder out) {
            out.integer(paths).number(bound);
        }
    }

    SddpMethod(Training training, Supplier<double[]> paths, StoppingRule rule, SolveContext context) {
        this.training = training;
        this.paths = paths;
        this.rule = rule;
        iterations.addAll(
                context.checkpoint().keep("sddp iterations", () -> iterations, Iteration::write, Iteration::read));
        estimation = new Estimation(training, iterations.size(), context);
        pathCount = Lattice.paths(training.layout.lattice);
        isPriced = training.ledger.hasIncumbent();
    }

    Outcome run() {
        Outcome outcome = training.run(this::iterate);
        boolean wasStopped =
                outcome.status().isCutShort() && outcome.status() != Status.FAILED && training.hasDecided();
        return wasStopped && !(isPriced && outcome.hasDecision()) ? estimation.afterStop(outcome) : outcome;
    }

    private Outcome iterate() {
        for (boolean isResuming = replay(); ; isResuming = false) {
            sample();
            StoppingRule.Advice advice = rule.after(training.ledger.bound());
            Optional<Outcome> estimate = advice != StoppingRule.Advice.GO_ON || isResuming || isPricingDue()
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

    /** Brings the paths and the stopping rule to where an earlier solve has left them, if there was one. */
    private boolean replay() {
        for (Iteration earlier : iterations) {
            Stream.generate(paths).limit(earlier.paths).forEach(seen -> pathsDrawn++);
            rule.after(earlier.bound);
        }
        return !iterations.isEmpty();
    }

    private void sample() {
        pathsDrawn += training.crew.blockCount();
        training.crew.run(
                Order.Task.SAMPLE,
                Stream.generate(paths)
                        .limit(training.crew.blockCount())
                        .map(training.first()::start)
                        .toList());
        training.decide();
        iterations.add(new Iteration(training.crew.blockCount(), training.ledger.bound()));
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
        return estimation.attempt(pathsDrawn, isLast);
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
