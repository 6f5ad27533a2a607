package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.estimation.Interval;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.solver.cuts.Means;
import org.recourse.support.Stopped;

/** Estimates the strategy's cost on fresh paths, where they are too many to price. */
final class Estimation {
    /** The paths that show whether a full estimate may succeed, and how many that needs. They are no part of it. */
    private static final int PILOT = 24;

    private static final int FEWEST = 100;
    private static final int MOST = 10_000;

    /** After a stop, this long is spent on an estimate, which needs so many paths. */
    private static final long GRACE_NANOSECONDS = 2_000_000_000;

    private static final int FEWEST_AFTER_STOP = 10;

    private final Training training;
    private final SolveContext context;
    private final Settings settings;
    private final boolean isAverse;
    private final SplittableRandom random;
    private boolean hasWarned;

    /** Takes the iterations of earlier solves, whose paths this one must not draw again. */
    Estimation(Training training, int earlierIterations, SolveContext context) {
        this.training = training;
        this.context = context;
        settings = context.settings();
        isAverse = settings.choices().containsKey(Risk.ROLE);
        random = new SplittableRandom(settings.seed() + earlierIterations).split();
    }

    /** Returns a result if its whole interval is within the gap of the bound, or if it is to be the last. */
    Optional<Outcome> attempt(int trainingPaths, boolean isLast) {
        Means pilot = estimate(PILOT);
        double room = settings.allowedDistance(pilot.mean()) - (pilot.mean() - training.ledger.bound());
        if (!Double.isFinite(room) || (room < 0 && !isLast)) {
            warnOfDistance(pilot.mean(), trainingPaths);
            return Optional.empty();
        }
        double needed = room > 0 ? 2 * PILOT * Math.pow((interval(pilot).high() - pilot.mean()) / room, 2) : 0;
        // Errors that training has not met are rare, so the paths that are to show them grow with it.
        Means full = estimate((int) Math.min(
                MOST, Math.max(FEWEST, Math.max(trainingPaths / 8.0, Math.min(needed, trainingPaths)))));
        double distance = interval(full).high() - training.ledger.bound();
        boolean isWithin = distance <= settings.allowedDistance(full.mean());
        if (!Double.isFinite(distance) || (!isWithin && !isLast)) {
            return Optional.empty();
        }
        if (!isWithin) {
            context.warn("The stopping rule has ended the solve with the interval up to "
                    + percent(distance, full.mean()) + " from the bound, which is more than the gap.");
        }
        if (isAverse) {
            context.warn("Under a nested measure of risk the estimate is on the favourable side, so it does not"
                    + " prove the gap.");
        }
        if (training.crew.knowledge.lessons.stream()
                .anyMatch(lesson -> lesson.plane().isLimit())) {
            context.warn("Some states have no feasible decision. The strategy avoids them on the sampled paths and"
                    + " the two extreme ones, but others were not tried.");
        }
        return Optional.of(result(training.ledger.outcome(Status.CONVERGED), full));
    }

    /** Gives a solve that was cut short its latest decision, if a moment's simulation on this thread finds its cost. */
    Outcome afterStop(Outcome stopped) {
        Bench bench = training.crew.bench;
        long deadline = System.nanoTime() + GRACE_NANOSECONDS;
        boolean isTimed = stopped.status() != Status.ITERATION_LIMIT;
        bench.stop = () -> isTimed ? System.nanoTime() > deadline : context.isStopRequested();
        List<Double> costs = new ArrayList<>();
        try {
            while (costs.size() < (isAverse ? FEWEST : 10 * FEWEST)
                    && Double.isFinite(stopped.bound())
                    && !costs.contains(Double.POSITIVE_INFINITY)) {
                costs.add(isAverse ? Estimates.controlled(bench, freshStart()) : Estimates.plain(bench, freshStart()));
            }
        } catch (Stopped | SolveException | Report.Abandoned ended) {
            // The paths that are complete by now make the estimate.
            bench.stop = () -> true;
        }
        Means means = Means.of(costs, cost -> training.first().cost() + cost);
        return costs.size() >= FEWEST_AFTER_STOP && Double.isFinite(means.mean()) ? result(stopped, means) : stopped;
    }

    private Means estimate(int paths) {
        double[] costs = training.crew.run(
                Order.Task.ESTIMATE,
                Stream.generate(this::freshStart).limit(paths).toList());
        return Means.of(
                Arrays.stream(costs).boxed().toList(), cost -> training.first().cost() + cost);
    }

    private Visit.Start freshStart() {
        return training.first()
                .start(random.doubles(training.layout.stageCount()).toArray());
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

    private Interval interval(Means means) {
        return means.interval(1 - settings.confidence());
    }

    /** Speaks once, when a solve has run long and is still a hundred gaps away. */
    private void warnOfDistance(double estimate, int trainingPaths) {
        double distance = estimate - training.ledger.bound();
        if (!hasWarned
                && trainingPaths >= 10 * FEWEST
                && Double.isFinite(distance)
                && distance > 100 * settings.allowedDistance(estimate)) {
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
