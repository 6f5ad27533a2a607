package org.recourse.solver.lshaped;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Rounds;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.lshaped.Step;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;

/** The main loop: evaluate a trial, add its cuts, ask the master for the next, and stop when the gap has closed. */
final class LShapedMethod {
    private final MasterProblem master;
    private final Partition partition;
    private final Regularizer regularizer;
    private final Rounds<Trial, BlockAnswer> rounds;
    private final SolveContext context;
    private final Search search;
    private final StallGuard stallGuard = new StallGuard();
    private final Map<Integer, Evaluation> open = new HashMap<>();
    private int round;

    /** Set once the cost is known to fall without limit. What is left is to find whether any decision is feasible. */
    private boolean unboundedIfFeasible;

    private @Nullable Outcome verdict;

    LShapedMethod(
            MasterProblem master,
            Partition partition,
            Regularizer regularizer,
            Rounds<Trial, BlockAnswer> rounds,
            SolveContext context) {
        this.master = master;
        this.partition = partition;
        this.regularizer = regularizer;
        this.rounds = rounds;
        this.context = context;
        search = new Search(master, context.settings());
    }

    Outcome run(Optional<double[]> start) {
        try {
            return iterate(start.filter(master.firstStage::admits));
        } catch (Search.Stopped stopped) {
            return search.outcome(context.limitReached().orElse(Status.INTERRUPTED));
        } catch (SolveException failure) {
            return search.outcome(Status.FAILED).withMessage(String.valueOf(failure.getMessage()));
        }
    }

    private Outcome iterate(Optional<double[]> start) {
        Optional<Evaluation> next =
                start.map(point -> unregularized(point, false, Double.NaN)).or(this::plainTrial);
        while (next.isPresent()) {
            open.put(rounds.submit(next.get().trial), next.get());
            rounds.await().forEach(this::absorb);
            round++;
            next = verdict == null ? nextTrial() : Optional.empty();
            context.finishRound(search.incumbent().cost(), search.reportedBound());
            if (search.isClosed()) {
                return search.outcome(Status.OPTIMAL);
            }
            Optional<Status> limit = context.limitReached();
            if (limit.isPresent() && verdict == null) {
                return search.outcome(limit.get());
            }
            if (stallGuard.hasGivenUp()) {
                throw new SolveException("Rounding keeps the gap from closing any further. Ask for a larger gap,"
                        + " change the model's units, or use --solver extensive.");
            }
        }
        return Objects.requireNonNull(verdict);
    }

    private void absorb(Reply<BlockAnswer> reply) {
        BlockAnswer answer = reply.value();
        Evaluation evaluation = Objects.requireNonNull(open.get(reply.work().timestamp()));
        context.count(answer.solves(), answer.pivots());
        evaluation.add(reply.work().block(), answer).forEach(master::add);
        answer.feasibilityCuts().forEach(master::add);
        if (answer.unbounded()) {
            seekFeasibilityOnly();
        }
        if (evaluation.isComplete()) {
            open.remove(reply.work().timestamp());
            conclude(evaluation);
        }
    }

    private void conclude(Evaluation evaluation) {
        double[] values = evaluation.trial.values();
        double cost = master.firstStage.objectiveAt(values) + evaluation.expectedCost();
        if (evaluation.trial.isRay()) {
            if (cost - master.firstStage.constant() < -1e-9 * (evaluation.magnitude() + costMagnitude(values))) {
                seekFeasibilityOnly();
            }
        } else if (!unboundedIfFeasible) {
            search.offer(values, cost);
            evaluation.step.onEvaluated().accept(cost);
        } else if (cost < Double.POSITIVE_INFINITY) {
            verdict = Outcome.none(Status.UNBOUNDED);
        }
        stallGuard.observe(evaluation, cost, search);
    }

    /** Returns the next trial, or nothing if the master has reached a verdict. */
    private Optional<Evaluation> nextTrial() {
        if (context.isStopRequested()) {
            throw new Search.Stopped();
        }
        // A regularized master seldom proves a bound, so the plain one is solved now and then to show progress.
        boolean boundIsDue = !Double.isFinite(search.bound()) || (round >= 8 && Integer.bitCount(round) == 1);
        Optional<Evaluation> plain = boundIsDue ? plainTrial() : Optional.empty();
        if (search.hasIncumbent() && Double.isFinite(search.bound()) && !search.isClosed() && !stallGuard.isIdle()) {
            Optional<Step> step = regularizer.propose(search);
            if (step.isPresent() && (step.get().estimate().cost() < search.target() || search.isClosed())) {
                return Optional.of(
                        new Evaluation(new Trial(step.get().estimate().point(), false), step.get(), partition));
            }
        }
        return boundIsDue ? plain : plainTrial();
    }

    private Optional<Evaluation> plainTrial() {
        MasterProblem.Solution solution = search.solvePlain();
        if (solution.status() != LpStatus.INFEASIBLE) {
            return Optional.of(
                    unregularized(solution.values(), solution.status() == LpStatus.UNBOUNDED, solution.cost()));
        }
        if (search.hasIncumbent()) {
            throw new SolveException("Rounding has made the master infeasible although a decision is feasible."
                    + " Change the model's units, or use --solver extensive.");
        }
        verdict = Outcome.infeasible(master.conflicts());
        return Optional.empty();
    }

    private Evaluation unregularized(double[] values, boolean isRay, double modelCost) {
        double length = isRay ? Arrays.stream(values).map(Math::abs).max().orElse(0) : 0;
        double[] scaled =
                length > 0 ? Arrays.stream(values).map(value -> value / length).toArray() : values;
        return new Evaluation(
                new Trial(scaled, isRay), new Step(new Estimate(scaled, modelCost), cost -> {}), partition);
    }

    private void seekFeasibilityOnly() {
        unboundedIfFeasible = true;
        master.seekFeasibilityOnly();
        if (search.hasIncumbent()) {
            verdict = Outcome.none(Status.UNBOUNDED);
        }
    }

    private double costMagnitude(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(column -> Math.abs(master.firstStage.cost(column) * values[column]))
                .sum();
    }
}
