package org.recourse.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Solver;
import org.recourse.api.wire.Decoder;
import org.recourse.internal.choice.Handover;
import org.recourse.internal.choice.SolverChoice;
import org.recourse.internal.faults.PolicyFault;

/** A solve or an evaluation under the user's measure of risk. Its objective is always the measure of true costs. */
record RiskAversion(Tasks tasks, Settings settings, Selection<Risk> risk, RiskMeasure measure) {
    /** Returns nothing if only nested decomposition is left to try. */
    Optional<Account> solve(Program program) {
        Program minimizing = twoStage(program);
        Run run = start(program);
        // A reformulation puts the costs into a row, and that must be linear.
        boolean needsWeights =
                !measure.hasReformulation() || program.core().linear().isQuadratic();
        Optional<Outcome> reweighted = (needsWeights ? ableToReweight(minimizing, run) : reweighter(minimizing, run))
                .flatMap(solver -> run.pipeline.solveReweighted(minimizing, program, risk.toChoice(), solver))
                .map(outcome -> concluded(minimizing, outcome, run));
        if (needsWeights
                && reweighted
                        .filter(found -> named().isPresent() || !found.isInaccurate())
                        .isEmpty()) {
            return Optional.empty();
        }
        Outcome outcome = reweighted
                .filter(found -> needsWeights || !found.isInaccurate())
                .orElseGet(() -> {
                    Program reformulated = measure.reformulate(minimizing);
                    run.start = run.start.map(given -> new Reformulated(minimizing).start(given, reformulated));
                    run.selections.keySet().retainAll(Set.of(Risk.ROLE.name()));
                    Outcome later = concluded(minimizing, run.pipeline.solve(reformulated, program), run);
                    return reweighted
                            .map(failed -> Handover.merged(failed, later))
                            .orElse(later);
                });
        return Optional.of(
                run.account(program, outcome).atRiskLevel(outcome.hasDecision() ? measure.level() : Double.NaN));
    }

    /** Returns the solver that is named, or else the best that reweights cuts, unless those cannot be exact. */
    private Optional<Selection<Solver>> ableToReweight(Program minimizing, Run run) {
        Optional<Solver> chosen =
                named().map(choice -> run.registry.select(Solver.ROLE, choice).plugin());
        if (chosen.filter(Solver::makesStrategy).isPresent()) {
            return Optional.empty();
        }
        chosen.ifPresent(solver -> Pipeline.requireFeatures(solver, List.of(Feature.REWEIGHTED_RISK)));
        return named().or(() -> Handover.ranked(minimizing, run.given, run.registry).stream()
                        .filter(solver ->
                                solver.takes(Feature.REWEIGHTED_RISK) && SolverChoice.hasExactCuts(minimizing.core()))
                        .findFirst()
                        .map(best -> Choice.parse(best.name())))
                .map(choice -> run.remember(Solver.ROLE, choice));
    }

    private Optional<Choice> named() {
        return Optional.ofNullable(settings.choices().get(Solver.ROLE))
                .filter(choice -> !choice.name().equals(Pipeline.AUTO));
    }

    /** Returns the solver that is named or suits best, if it would rather reweight cuts, and the measure allows it. */
    private Optional<Selection<Solver>> reweighter(Program minimizing, Run run) {
        Choice choice = named().or(() -> Handover.ranked(minimizing, run.given, run.registry).stream()
                        .findFirst()
                        .map(best -> Choice.parse(best.name())))
                .orElse(Choice.parse(Pipeline.AUTO));
        Selection<Solver> solver = run.registry.select(Solver.ROLE, choice);
        // A checkpoint holds the reformulation, from which every solver and policy can resume.
        return settings.checkpoint().isEmpty() && solver.plugin().reweights(minimizing, run.given) && hasWeights()
                ? Optional.of(run.remember(Solver.ROLE, choice))
                : Optional.empty();
    }

    private boolean hasWeights() {
        try {
            measure.weights(new double[] {1}, new double[] {0});
            return true;
        } catch (InputException none) {
            return false;
        }
    }

    /** Puts a solver's outcome into the program's own terms, with the true measure of its decision. */
    private Outcome concluded(Program minimizing, Outcome outcome, Run run) {
        if (!outcome.hasDecision()) {
            return outcome;
        }
        Reformulated reformulated = new Reformulated(minimizing);
        Outcome evaluated = bestMeasured(minimizing, reformulated.decision(outcome), run);
        if (!evaluated.hasDecision()) {
            String cause =
                    evaluated.message().orElse("It is " + evaluated.status().label() + ".");
            return Outcome.none(Status.FAILED).withMessage("The decision could not be evaluated. " + cause);
        }

        return run.pipeline.closed(reformulated.outcome(outcome, evaluated, evaluated.objective()));
    }

    Account evaluate(Program program, double[] decision) {
        Program minimizing = twoStage(program);
        Run run = start(program);
        Outcome outcome = measured(minimizing, run.pipeline.evaluate(minimizing, decision));
        return run.account(program, outcome).atRiskLevel(outcome.hasDecision() ? measure.level() : Double.NaN);
    }

    /**
     * The solver's objective overstates the measure, so even a solve that was stopped needs one more pass. For the same
     * reason, the decision that an earlier solve ended with may be the better one.
     */
    private Outcome bestMeasured(Program minimizing, double[] decision, Run run) {
        List<double[]> kept = new ArrayList<>();
        Outcome best = measured(minimizing, run.auxiliary.evaluateInFull(minimizing, decision));
        for (double[] earlier :
                run.checkpoint().keep("measured", () -> kept, (values, out) -> out.numbers(values), Decoder::numbers)) {
            Outcome rival = Arrays.equals(earlier, decision)
                    ? best
                    : measured(minimizing, run.auxiliary.evaluateInFull(minimizing, earlier));
            best = rival.objective() < best.objective() ? rival : best;
        }
        if (best.hasDecision()) {
            kept.add(best.decision());
            run.saveCheckpoint();
        }
        return best;
    }

    /** Returns an evaluation with the measure in place of the mean. */
    private Outcome measured(Program minimizing, Outcome evaluation) {
        if (evaluation.scenarioCosts().isEmpty() || evaluation.status() == Status.INFEASIBLE) {
            return evaluation;
        }
        double value = measure.of(
                tasks.privileges.costs(minimizing, evaluation.scenarioCosts().get()));
        if (Double.isNaN(value) && evaluation.hasDecision()) {
            return Outcome.none(Status.FAILED).withFailure(PolicyFault.of(Risk.ROLE, risk, "a value of NaN"));
        }
        return Double.isFinite(value) ? evaluation.withStatus(Status.OPTIMAL).withCosts(value, value) : evaluation;
    }

    private Run start(Program program) {
        Run run = tasks.start(settings, program.sense());
        run.select(Risk.ROLE, risk.toChoice().toString());
        return run;
    }

    private Program twoStage(Program program) {
        if (program.stageCount() != 2) {
            throw new InputException(
                    "Evaluating the " + risk.plugin().name() + " risk needs two stages, and this program has "
                            + program.stageCount() + ". Use --risk expectation, or solve.");
        }
        return program.minimizing();
    }
}
