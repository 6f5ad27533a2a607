package org.recourse.solver.lshaped;

import java.util.Arrays;
import java.util.Optional;
import org.recourse.api.Status;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.internal.choice.Allowance;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Ledger;
import org.recourse.solver.cuts.MasterProblem;
import org.recourse.solver.lshaped.branchandcut.BranchAndCut;
import org.recourse.solver.lshaped.branchandcut.Candidates;
import org.recourse.solver.lshaped.branchandcut.Integers;
import org.recourse.solver.lshaped.branchandcut.LinearPasses;
import org.recourse.solver.lshaped.branchandcut.Rounding;
import org.recourse.solver.lshaped.lagrangian.DualDecomposition;
import org.recourse.solver.lshaped.lagrangian.FirstStageBox;
import org.recourse.solver.lshaped.lagrangian.Proposals;
import org.recourse.solver.lshaped.linear.Assembly;
import org.recourse.solver.lshaped.linear.Masters;
import org.recourse.solver.lshaped.search.SearchJob;
import org.recourse.solver.lshaped.search.Searches;

/**
 * The L-shaped method with integer columns: a first decision, the relaxation, and then branch and cut. Where cuts
 * cannot describe the integer recourse, dual decomposition takes the place of the tree.
 */
final class IntegerMethod implements AutoCloseable {
    /**
     * The Lagrangian subproblems may use up only one in so many parts of the gap, as their errors go into the bound.
     */
    private static final int GAP_PARTS = 20;

    private final Integers integers;
    private final Assembly assembly;
    private final CutModel model;
    private final SolveContext context;
    private final Ledger ledger;
    private final MasterProblem master;
    private final LinearPasses passes;
    private final Searches searches;
    private final Candidates candidates;
    private final Rounding rounding;
    private final Allowance allowance;

    IntegerMethod(Integers integers, Assembly assembly, CutModel model, LinearPasses passes, SolveContext context) {
        this.integers = integers;
        this.assembly = assembly;
        this.model = model;
        this.passes = passes;
        this.context = context;
        allowance = new Allowance(integers.program, LShapedSolver.NAME, context.settings());
        ledger = new Ledger(model.base(), integers.program.core().stages().get(0), context).resumed(LShapedSolver.NAME);
        master = new MasterProblem(model, assembly.masterEngine, ledger, context);
        searches = searchesWithin(integers.lower, integers.upper);
        candidates = new Candidates(integers, model, passes, searches, ledger);
        rounding = new Rounding(integers, model, passes, candidates, context);
    }

    /** Returns the outcome, which is unbounded if only the relaxation is, and failed if the method has given up. */
    Outcome run() {
        // A relaxation's duals are not the program's.
        return ledger.run(this::iterate).withDuals(new double[0]).withReducedCosts(new double[0]);
    }

    @Override
    public void close() {
        master.close();
        searches.close();
    }

    private Outcome iterate() {
        Ledger relaxed = ledger.ofRelaxation().resumed(LShapedSolver.NAME + passes.relaxationName());
        if (!passes.resumesAfterRelaxation()) {
            Outcome linear = relax(relaxed);
            // The integer search needs the relaxation's cuts and bound, but not its last digits.
            if (linear.status() != Status.OPTIMAL && !(linear.isInaccurate() && Double.isFinite(linear.bound()))) {
                return linear;
            }
        }
        if (ledger.isClosed() || context.limitReached().isPresent()) {
            return ledger.outcome(
                    ledger.isClosed() ? Status.OPTIMAL : context.limitReached().orElseThrow());
        }
        passes.endRelaxation(Arrays.stream(integers.columns)
                .filter(integers.firstStage::isBinary)
                .toArray());
        if (relaxed.hasIncumbent()) {
            rounding.tryRoundingUp(relaxed.incumbent().point());
            if (!candidates.hasDecision()) {
                rounding.tryNearest(relaxed.incumbent().point());
            }
        }
        return (integers.hasExactCuts ? branchAndCut() : decomposeDually()).orElseThrow(Ledger::stalled);
    }

    private Outcome relax(Ledger relaxed) {
        Optional<double[]> start = relaxed.hasIncumbent() ? Optional.empty() : decideEarly();
        try (Masters masters = new Masters(model, assembly, relaxed, context)) {
            return passes.relax(masters, relaxed, start);
        }
    }

    /**
     * Evaluates the user's start, or else what a heuristic finds, and returns the relaxation's start.
     */
    private Optional<double[]> decideEarly() {
        Optional<double[]> given = context.settings().start().isPresent() ? assembly.start() : Optional.empty();
        given.filter(integers::isIntegral).ifPresent(candidates::evaluate);
        // The steps of a probability have a tight relaxation, which a heuristic would take longer than.
        if (!ledger.hasIncumbent() && integers.areAnyTheUsers()) {
            given.ifPresentOrElse(
                    rounding::tryRoundingUp, () -> assembly.meanStart().ifPresent(rounding::tryFirst));
        }
        if (!ledger.hasIncumbent()) {
            rounding.tryNothing();
        }
        passes.addFloors((program, partition) -> CostFloors.of(program, model.base(), partition));
        if (model.isComplete()) {
            master.solve();
        }
        return context.settings().start().isPresent() ? given : assembly.start();
    }

    private Optional<Outcome> branchAndCut() {
        BranchAndCut tree = new BranchAndCut(integers, master, candidates, ledger, allowance);
        Optional<Outcome> end = tree.run();
        if (end.isEmpty() && tree.isEmpty() && !ledger.hasIncumbent()) {
            return Optional.of(passes.infeasible());
        }
        return allowance.allowsHardMaster() ? end.or(this::searchWithEngine) : end;
    }

    /** Leaves the master to the integer engine, with its own cuts and presolver, and from the start in every round. */
    private Optional<Outcome> searchWithEngine() {
        try (MasterProblem integerMaster =
                new MasterProblem(model.over(integers.firstStage), integers.engine, ledger, context)) {
            Optional<Outcome> end = Optional.empty();
            while (end.isEmpty() && allowance.allowsCostlyRound()) {
                MasterProblem.Solution least = integerMaster.solve();
                if (least.status() == LpStatus.INFEASIBLE && !ledger.hasIncumbent()) {
                    return Optional.of(passes.infeasible());
                }
                ledger.noteTrial(ledger.isClosed()
                        || candidates
                                .examine(least.estimate()
                                        .orElseThrow(Ledger::stalled)
                                        .point())
                                .isPresent());
                end = ledger.finishRound();
            }
            return end;
        }
    }

    private Optional<Outcome> decomposeDually() {
        return FirstStageBox.of(model, ledger, assembly.masterEngine, context).flatMap(box -> {
            try (Searches lagrangian = searchesWithin(box.lower(), box.upper())) {
                Proposals proposals = new Proposals(integers.firstStage, rounding::tryNearest, ledger);
                return new DualDecomposition(
                                integers.program.scenarios(), box, lagrangian, proposals, ledger, allowance)
                        .run(context.checkpoint());
            }
        });
    }

    private Searches searchesWithin(double[] lower, double[] upper) {
        double gap = context.settings().gap() / GAP_PARTS;
        SearchJob job = new SearchJob(integers.program, integers.engine, lower, upper, gap, context.registry());
        return new Searches(job, context);
    }
}
