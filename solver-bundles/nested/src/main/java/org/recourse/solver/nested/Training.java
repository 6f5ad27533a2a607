package org.recourse.solver.nested;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.solver.cuts.Ledger;
import org.recourse.support.CutPlan;
import org.recourse.support.Feasibility;
import org.recourse.support.Inaccuracy;
import org.recourse.support.Tolerance;

/** What both methods do: decide the first stage, price that decision over all paths, and keep the ledger. */
final class Training {
    private static final double[] NO_STATE = {};

    final Layout layout;
    final Crew crew;
    final Ledger ledger;

    private final SolveContext context;
    private final LinearProgram firstStage;
    private final Optional<Selection<Engine>> integerEngine;
    private First first = new First(NO_STATE, 0, NO_STATE);
    private boolean hasDecided;

    /** A first-stage decision, its own cost, and the state that it leaves. */
    record First(double[] values, double cost, double[] state) {
        Visit.Start start(double[] levels) {
            return new Visit.Start(0, state, false, levels);
        }
    }

    /** Ends a method with the verdict that no decision is feasible. */
    private static final class Infeasible extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient List<Conflict> conflicts;

        Infeasible(List<Conflict> conflicts) {
            super(null, null, false, false);
            this.conflicts = conflicts;
        }
    }

    Training(Crew crew, Optional<Selection<Engine>> integerEngine, SolveContext context) {
        this.crew = crew;
        this.integerEngine = integerEngine;
        this.context = context;
        layout = crew.bench.layout;
        firstStage = layout.core.linear(0).build();
        ledger = new Ledger(firstStage, layout.core.stages().get(0), context).resumed("nested");
    }

    /** Runs a method, and then dismisses the blocks. An exact cost comes with the plan that it belongs to. */
    Outcome run(Supplier<Outcome> method) {
        try {
            Outcome outcome = ledger.run(() -> {
                decide();
                hasDecided = true;
                Outcome found = method.get();
                return found.status() == Status.OPTIMAL && context.settings().wantsStrategy()
                        ? certified(found)
                        : found;
            });
            return outcome.hasDecision() && outcome.plan().isEmpty()
                    ? outcome.withPlan(plan(outcome.decision()))
                    : outcome;
        } catch (Infeasible infeasible) {
            return ledger.hasIncumbent()
                    ? ledger.outcome(Status.FAILED)
                            .withFailure(Inaccuracy.of(
                                    "Rounding has made the first stage infeasible although a decision is feasible."))
                    : Outcome.infeasible(infeasible.conflicts);
        } catch (Report.Abandoned unblocked) {
            return Outcome.none(Status.UNBOUNDED);
        } finally {
            crew.dismiss();
        }
    }

    boolean hasDecided() {
        return hasDecided;
    }

    /** Returns the best first decision under the cuts so far. */
    First first() {
        return first;
    }

    /** Solves the first stage with all cuts so far, and enters the bound that this proves. */
    void decide() {
        Solved root = new Pass(crew.bench, false, crew).decide(layout.root, NO_STATE, false);
        crew.handIn();
        if (root.isInfeasible()) {
            throw new Infeasible(root.cut().causes().stream()
                    .filter(cause ->
                            !cause.constraints().isEmpty() || cause.scenario().isPresent())
                    .toList());
        }
        if (integerEngine.isEmpty()) {
            StageSolver solver = crew.bench.solvers.warm(layout.root);
            first = first(solver.values());
            double[] duals = solver.duals();
            ledger.prove(
                    root.isGuess() ? Double.NEGATIVE_INFINITY : root.cut().constant(),
                    row -> duals[row],
                    solver::reducedCost);
            return;
        }
        try (StageSolver solver =
                new StageSolver(new StageForm(layout, layout.core, 0, layout.root.values()), integerEngine.get())) {
            LpStatus status = solver.solveWhole(layout.root, crew.knowledge.of(0), context::isStopRequested);
            if (status != LpStatus.OPTIMAL) {
                throw status == LpStatus.INFEASIBLE ? new Infeasible(List.of()) : Ledger.stalled();
            }
            first = first(solver.values());
            ledger.prove(root.isGuess() ? Double.NEGATIVE_INFINITY : solver.cost() + solver.future());
        }
    }

    /** Follows all paths from the first decision, learns on the way back, and returns false if they are too many. */
    boolean price() {
        long before = crew.bench.news;
        OptionalDouble cost = price(first, false);
        cost.ifPresent(total -> ledger.offer(first.values, total));
        decide();
        if (cost.isPresent()) {
            ledger.noteTrial(crew.bench.news > before);
        }
        return cost.isPresent();
    }

    /** Nested decomposition: prices and learns along all paths until the gap has closed. */
    Outcome priceUntilClosed() {
        Optional<Outcome> end = Optional.empty();
        while (end.isEmpty()) {
            price();
            end = ledger.finishRound();
        }
        return end.get();
    }

    CutPlan plan(double[] decision) {
        return new CutPlan(
                decision,
                IntStream.range(0, layout.lattice.forks().size())
                        .mapToObj(fork -> new CutPlan.Future(
                                layout.stateColumns(fork),
                                crew.knowledge.of(fork).all()))
                        .toList(),
                false);
    }

    /**
     * Cuts that prove a decision optimal can still tie with a poor later one, at a state where they are too low. So the
     * plan is priced as a simulation would follow it, until that cost too is within the gap.
     */
    private Outcome certified(Outcome optimum) {
        First fixed = first(optimum.decision());
        while (true) {
            CutPlan plan = plan(fixed.values);
            long before = crew.bench.news;
            OptionalDouble cost = price(fixed, true);
            if (cost.isPresent() && context.settings().isOptimal(cost.getAsDouble(), optimum.bound())) {
                return optimum.withPlan(new CutPlan(plan.decision(), plan.futures(), true));
            }
            if (cost.isEmpty() || crew.bench.news == before) {
                context.warn("The first decision is optimal, but the strategy for the later stages could not be"
                        + " proved so. Check it with simulate.");
                return optimum;
            }
        }
    }

    private OptionalDouble price(First from, boolean isCold) {
        try {
            return OptionalDouble.of(Tolerance.sum(
                    from.cost, new Pass(crew.bench, isCold, crew).run(List.of(from.start(Pass.ALL_PATHS)))[0]));
        } catch (Report.Abandoned abandoned) {
            if (abandoned.ending != Report.Ending.TOO_WIDE) {
                throw abandoned;
            }
            return OptionalDouble.empty();
        } finally {
            crew.handIn();
        }
    }

    private First first(double[] values) {
        double[] snapped = Feasibility.snapped(firstStage, values);
        return new First(snapped, layout.firstCost(snapped), layout.state(0, column -> snapped[column]));
    }
}
