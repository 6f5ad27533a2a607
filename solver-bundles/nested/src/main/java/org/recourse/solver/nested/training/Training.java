package org.recourse.solver.nested.training;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.recourse.api.Conflict;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutPlan;
import org.recourse.api.staged.StageProblem;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.faults.Inaccuracy;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.solver.cuts.Ledger;
import org.recourse.solver.nested.stage.Stages;

/** What both methods do: decide the first stage, evaluate that decision over all paths, and keep the ledger. */
public final class Training {
    private static final double[] NO_STATE = {};
    private static final int LONG_PATH = 5000;

    final Stages stages;
    final PassWorkers workers;
    final Ledger ledger;

    private final SolveContext context;
    private final WarmStart warm;
    private final LinearProgram firstStage;
    private final Optional<Selection<Engine>> integerEngine;
    private RootDecision first = new RootDecision(NO_STATE, 0, NO_STATE);
    private boolean hasDecided;

    /** Where the cuts cannot reach the true costs, later ones may guide worse than those that the incumbent had. */
    private Optional<CutPlan> bestPlan = Optional.empty();

    /** Whether the strategy's paths can all be followed, as far as is known. */
    private boolean isEvaluable = true;

    /** A first-stage decision, its own cost, and the state that it leaves. */
    record RootDecision(double[] values, double cost, double[] state) {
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

    public Training(PassWorkers workers, Optional<Selection<Engine>> integerEngine, SolveContext context) {
        this.workers = workers;
        this.integerEngine = integerEngine;
        this.context = context;
        stages = workers.block.stages;
        warm = new WarmStart(workers);
        firstStage = stages.core.linear(0).build();
        ledger = new Ledger(firstStage, stages.core.stages().get(0), context).resumed("nested");
    }

    /** Runs a method, and then dismisses the blocks. An exact cost comes with the plan that it belongs to. */
    public Outcome run(Supplier<Outcome> method) {
        try {
            Outcome ended = ledger.run(() -> {
                context.settings()
                        .warmStrategy()
                        .filter(any -> !workers.isResumed)
                        .ifPresent(text -> warm.from(text, context));
                CycleBound.prove(workers.block);
                solveFirstStage();
                hasDecided = true;
                Outcome found = method.get();
                return found.status() == Status.OPTIMAL && context.settings().wantsStrategy() && isEvaluable
                        ? certified(found)
                        : found;
            });
            Outcome outcome = explained(ended);
            return outcome.hasDecision() && outcome.plan().isEmpty()
                    ? outcome.withPlan(bestPlan.orElseGet(() -> plan(outcome.decision())))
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
            workers.dismiss();
        }
    }

    /** Returns the steps of a path of training. A path need not fade to make cuts where they matter. */
    public int pathLength() {
        return Math.min(stages.pathLength(Stages.FADED), Math.max(LONG_PATH, stages.count() + stages.period()));
    }

    /** Enters a bound on a decision's cost that is within the gap, and says whether it is the strategy's own cost. */
    void offer(RootDecision decision, double cost, boolean isExact) {
        ledger.offer(decision.values, cost);
        isEvaluable = stages.graph.pathCount() <= Stages.MOST_EVALUATED
                || (isExact && stages.graph.cycle().isEmpty());
    }

    /** Returns a sentence on why cuts may not close the gap, if they may not. */
    String causeOfGap() {
        return stages.isInteger && !stages.form.hasBinaryStates()
                ? " Later stages have integers and not all states are bounded integers, so cuts may never close it."
                        + " Ask for a larger --gap, or make the states bounded integers."
                : "";
    }

    boolean hasDecided() {
        return hasDecided;
    }

    /** Returns the best first decision under the cuts so far. */
    RootDecision first() {
        return first;
    }

    /** Solves the first stage with all cuts so far, enters the bound that this proves, and returns the best bound. */
    double solveFirstStage() {
        PolicyGraph.Edge root = stages.form.root();
        StageSolution relaxed = new ForwardPass(workers.block, false).decide(root, NO_STATE, false);
        workers.mergeMasterCuts();
        if (relaxed.isInfeasible()) {
            throw new Infeasible(relaxed.cut().causes().stream()
                    .filter(cause ->
                            !cause.constraints().isEmpty() || cause.scenario().isPresent())
                    .toList());
        }
        if (integerEngine.isEmpty()) {
            StageProblem problem = workers.block.relaxations.warm(root);
            first = first(problem.values());
            double[] duals = problem.duals();
            ledger.prove(
                    relaxed.isGuess() ? Double.NEGATIVE_INFINITY : relaxed.cut().constant(),
                    row -> duals[row],
                    problem::reducedCost);
            return ledger.bound();
        }
        try (StageProblem problem = stages.form.open(0, integerEngine.get())) {
            StageSolution solution =
                    problem.solve(root, NO_STATE, false, workers.pools.of(0), context::isStopRequested);
            Stopped.check(() -> solution.status() == LpStatus.STOPPED);
            if (solution.status() != LpStatus.OPTIMAL) {
                throw solution.isInfeasible() ? new Infeasible(List.of()) : Ledger.stalled();
            }
            first = first(problem.values());
            ledger.prove(relaxed.isGuess() ? Double.NEGATIVE_INFINITY : solution.value());
            return ledger.bound();
        }
    }

    /**
     * Follows all paths from the first decision, makes cuts on the way back, and returns false if they are too many.
     */
    boolean evaluate() {
        long before = workers.block.cutCount;
        Optional<CutPlan> followed = causeOfGap().isEmpty() ? Optional.empty() : Optional.of(plan(first.values));
        OptionalDouble cost = evaluate(first, false);
        if (cost.isPresent() && cost.getAsDouble() < ledger.incumbent().cost()) {
            ledger.offer(first.values, cost.getAsDouble());
            bestPlan = followed;
        }
        solveFirstStage();
        if (cost.isPresent()) {
            ledger.noteTrial(workers.block.cutCount > before);
        }
        return cost.isPresent();
    }

    /** Nested decomposition: passes forward and backward along all paths until the gap has closed. */
    public Outcome evaluateUntilClosed() {
        Optional<Outcome> end = Optional.empty();
        while (end.isEmpty()) {
            evaluate();
            end = ledger.finishRound();
        }
        return end.get();
    }

    CutPlan plan(double[] decision) {
        return warm.plan(decision);
    }

    /**
     * Cuts that prove a decision optimal can still tie with a poor later one, at a state where they are too low. So the
     * plan is evaluated as a simulation would follow it, until that cost too is within the gap.
     */
    private Outcome certified(Outcome optimum) {
        RootDecision fixed = first(optimum.decision());
        while (true) {
            CutPlan plan = plan(fixed.values);
            long before = workers.block.cutCount;
            OptionalDouble cost = evaluate(fixed, true);
            if (cost.isPresent() && context.settings().isOptimal(cost.getAsDouble(), optimum.bound())) {
                return optimum.withPlan(new CutPlan(plan.decision(), plan.nodes(), true));
            }
            if (cost.isEmpty() || workers.block.cutCount == before) {
                context.warn("The first decision is optimal, but the strategy for the later stages could not be"
                        + " proved so. Check it with simulate.");
                return optimum;
            }
        }
    }

    /** A limit may come between a proof and the end of its round, and a stall may be no fault of rounding. */
    private Outcome explained(Outcome ended) {
        if (ended.status() != Status.FAILED) {
            return ended.status().isCutShort() && ledger.isClosed() ? ended.withStatus(Status.OPTIMAL) : ended;
        }
        boolean hasStalled =
                ended.message().equals(Optional.ofNullable(Ledger.stalled().getMessage()));
        return hasStalled && !causeOfGap().isEmpty()
                ? ended.withFailure(
                        Inaccuracy.of("The gap has stopped closing." + causeOfGap() + " Or use --solver extensive."))
                : ended;
    }

    private OptionalDouble evaluate(RootDecision from, boolean isCold) {
        try {
            ForwardPass.Trajectory trajectory =
                    new ForwardPass(workers.block, isCold).run(List.of(from.start(Visit.ALL_PATHS)));
            return OptionalDouble.of(Tolerance.sum(from.cost, new BackwardPass(workers.block).run(trajectory)[0]));
        } catch (Report.Abandoned abandoned) {
            abandoned.requireTooWide();
            return OptionalDouble.empty();
        } finally {
            workers.mergeMasterCuts();
        }
    }

    private RootDecision first(double[] values) {
        double[] snapped = Feasibility.snapped(firstStage, values);
        return new RootDecision(
                snapped, stages.form.firstCost(snapped), stages.form.state(0, column -> snapped[column]));
    }
}
