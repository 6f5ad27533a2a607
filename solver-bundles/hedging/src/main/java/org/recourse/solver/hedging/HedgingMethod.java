package org.recourse.solver.hedging;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Rounds;
import org.recourse.api.hedging.PenaltyRule;
import org.recourse.api.hedging.Residuals;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Pull;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.solver.cuts.Stopped;

/** The main loop: pull the scenarios toward their consensus, price what still differs, and now and then take stock. */
final class HedgingMethod {
    private static final double[] NONE = {};

    /** Taking stock costs about two rounds, so it is done ever more seldom, down to once in this many. */
    private static final int LONGEST_PAUSE = 8;

    /** Going this much further than the textbook step saves about a third of the rounds. Anything below 2 converges. */
    private static final double RELAXATION = 1.6;

    /** A candidate may lie this many typical distances from the consensus, in each coordinate. */
    private static final double REACH = 4;

    private final Program program;
    private final Tree tree;
    private final Certificate certificate;
    private final PenaltyRule rule;
    private final Rounds<Order, Report> workers;
    private final Limits limits;
    private final SolveContext context;
    private final Consensus consensus;
    private final Map<Integer, Open> open = new HashMap<>();
    private int latest;
    private double meanCost;
    private boolean someAreUnbounded;

    /** When to stop short of the gap: after so many rounds, or at residuals this small. */
    record Limits(int rounds, double tolerance) {}

    /** An order that is with the workers. */
    private static final class Open {
        final Order order;
        int reports;
        double ownCost;
        double candidateCost;

        Open(Order order) {
            this.order = order;
        }
    }

    HedgingMethod(
            Program program,
            Tree tree,
            Certificate certificate,
            PenaltyRule rule,
            Rounds<Order, Report> workers,
            Limits limits,
            SolveContext context) {
        this.program = program;
        this.tree = tree;
        this.certificate = certificate;
        this.rule = rule;
        this.workers = workers;
        this.limits = limits;
        this.context = context;
        consensus = new Consensus(tree, program.scenarios());
    }

    Outcome run(Optional<double[]> start) {
        try {
            exchange(new Order(new Pull(consensus.centre(), 0, 1), consensus.prices(), true, NONE), true);
            return certificate.verdict().or(this::verdictIfUnbounded).orElseGet(() -> iterate(start));
        } catch (Stopped stopped) {
            return certificate.outcome(context.limitReached().orElse(Status.INTERRUPTED));
        } catch (SolveException failure) {
            return certificate.outcome(Status.FAILED).withMessage(String.valueOf(failure.getMessage()));
        }
    }

    private Outcome iterate(Optional<double[]> start) {
        Residuals residuals = consensus.residuals(meanCost);
        double waitAndSee = meanCost;
        double[] first = certificate.candidate(consensus.nextCentre(), 1e-3 * typicalDistance(residuals));
        exchange(new Order(new Pull(consensus.centre(), 0, 1), consensus.prices(), false, first), true);
        double penalty = rule.first(residuals, certificate.objective() - waitAndSee);
        consensus.step(penalty);
        start.ifPresent(consensus::startAt);
        for (int round = 1, nextCheck = 1; ; round++) {
            boolean converged = round > 1 && hasConverged(residuals);
            boolean isLast = converged || round == limits.rounds;
            boolean checks = isLast || round == nextCheck;
            nextCheck = checks ? round + Math.min(LONGEST_PAUSE, 1 + round / 5) : nextCheck;
            Pull pull = new Pull(consensus.centre(), penalty, typicalDistance(residuals));
            double reach = round == 1 && start.isPresent() ? 0 : REACH * pull.length();
            double[] candidate = checks ? certificate.candidate(consensus.centre(), reach) : NONE;
            exchange(new Order(pull, consensus.prices(), checks, candidate), isLast);
            residuals = consensus.residuals(meanCost);
            consensus.step(penalty);
            penalty = rule.next(residuals);
            context.finishRound(certificate.objective(), certificate.bound());
            Optional<Outcome> verdict = certificate.verdict();
            if (verdict.isPresent()) {
                return verdict.get();
            }
            if (converged && Double.isFinite(certificate.objective())) {
                return certificate.outcome(Status.CONVERGED);
            }
            if (round == limits.rounds) {
                return certificate.outcome(Status.ITERATION_LIMIT);
            }
        }
    }

    /** Sends an order, and takes reports for as long as the execution policy waits, or until all are in. */
    private void exchange(Order order, boolean inFull) {
        latest = workers.submit(order);
        open.put(latest, new Open(order));
        do {
            workers.await().forEach(this::absorb);
            if (context.isStopRequested()) {
                throw new Stopped();
            }
        } while (inFull && !open.isEmpty());
    }

    private void absorb(Reply<Report> reply) {
        Report report = reply.value();
        Open entry = Objects.requireNonNull(open.get(reply.work().timestamp()));
        context.count(report.solves(), report.pivots());
        certificate.add(report);
        int first = tree.blocks.start(reply.work().block());
        Pull pull = entry.order.pull();
        double share =
                pull.weight() == 0 ? 1 : RELAXATION / (1 + latest - reply.work().timestamp());
        for (int k = 0; k < report.paths().length; k++) {
            consensus.note(first + k, report.paths()[k], pull.centre(), share);
            someAreUnbounded |= report.paths()[k].length < tree.width;
        }
        entry.ownCost += report.ownCost();
        entry.candidateCost += report.candidateCost();
        if (++entry.reports == tree.blocks.count()) {
            open.remove(reply.work().timestamp());
            meanCost = entry.ownCost;
            if (entry.order.candidate().length > 0) {
                certificate.offer(entry.order.candidate(), entry.candidateCost);
            }
            if (entry.order.wantsBound()) {
                certificate.updateBound();
            }
        }
    }

    /** Hedging would drift for ever on an unbounded program. If one scenario is unbounded alone, a helper finds out. */
    private Optional<Outcome> verdictIfUnbounded() {
        return someAreUnbounded
                ? Optional.of(context.solveAuxiliary(program, 0.5))
                        .filter(outcome ->
                                outcome.status() == Status.UNBOUNDED || outcome.status() == Status.INFEASIBLE)
                : Optional.empty();
    }

    private boolean hasConverged(Residuals residuals) {
        double allowed = limits.tolerance * Math.max(1, Math.sqrt(residuals.size()));
        return Math.sqrt(Math.max(residuals.movement(), residuals.spread())) < allowed;
    }

    private double typicalDistance(Residuals residuals) {
        double distance = Math.sqrt((residuals.spread() + residuals.movement()) / Math.max(1, tree.width));
        return Math.max(distance, 1e-6 * Pull.typicalSize(consensus.centre()));
    }
}
