package org.recourse.api;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Stage;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.api.solver.Outcome;

/** A solve or an evaluation under the user's measure of risk. Its objective is always the measure of true costs. */
final class RiskAversion {
    private final Registry registry;
    private final Settings settings;
    private final Selection<Risk> risk;
    private final RiskMeasure measure;

    private RiskAversion(Registry registry, Settings settings, Selection<Risk> risk, RiskMeasure measure) {
        this.registry = registry;
        this.settings = settings.without(Risk.ROLE);
        this.risk = risk;
        this.measure = measure;
    }

    /** Returns the user's aversion, or nothing if the expectation is to be minimized. */
    static Optional<RiskAversion> of(Registry registry, Settings settings) {
        return Optional.ofNullable(settings.choices().get(Risk.ROLE))
                .map(choice -> registry.select(Risk.ROLE, choice))
                .flatMap(risk -> risk.plugin()
                        .create(risk.options())
                        .map(measure -> new RiskAversion(registry, settings, risk, measure)));
    }

    /** Refuses any measure but the expectation, for a task that is defined by expectations. */
    static Settings refused(Registry registry, Settings settings, String task) {
        if (of(registry, settings).isPresent()) {
            throw new InputException(task + " works with expected costs only. Leave out --risk, or use it with solve,"
                    + " or with evaluate on listed scenarios.");
        }
        return settings.without(Risk.ROLE);
    }

    Result solve(Program program) {
        Program minimizing = twoStage(program);
        Program reformulated = measure.reformulate(minimizing);
        Run run = start(withWholeStart(minimizing, reformulated), program);
        Outcome outcome = run.solve(reformulated);
        if (!outcome.hasDecision()) {
            return new Result(program, outcome, run);
        }
        Stage first = program.core().stages().get(0);
        double[] decision = Arrays.copyOf(outcome.decision(), first.columnCount());
        Outcome priced = price(minimizing, decision, run);
        if (priced.scenarioCosts().isEmpty()) {
            return new Result(
                    program,
                    Outcome.none(Status.FAILED)
                            .withMessage("The decision could not be evaluated: "
                                    + priced.message().orElse(priced.status().label()) + "."),
                    run);
        }
        double objective =
                measure.of(new Costs(minimizing, priced.scenarioCosts().get()));
        double bound = Math.min(outcome.bound(), objective);
        boolean contradicts = outcome.status() == Status.OPTIMAL
                && !settings.isOptimal(objective, outcome.bound())
                && Math.abs(objective - outcome.bound()) > 1e-9 * Math.abs(objective);
        Outcome measured = Outcome.of(contradicts ? Status.FAILED : outcome.status(), decision, objective, bound)
                .withDuals(Arrays.copyOf(outcome.duals(), Math.min(outcome.duals().length, first.rowCount())))
                .withScenarioCosts(priced.scenarioCosts().get());
        Optional<String> message = contradicts
                ? Optional.of("The " + risk.plugin().name() + " risk of the decision is " + objective
                        + ", which its reformulation's bound of " + outcome.bound() + " does not prove optimal.")
                : outcome.message();
        return new Result(program, message.map(measured::withMessage).orElse(measured), run)
                .atRiskLevel(measure.level());
    }

    Result evaluate(Program program, double[] decision) {
        Program minimizing = twoStage(program);
        Run run = start(settings, program);
        Outcome outcome = run.evaluate(minimizing, decision);
        double value = outcome.scenarioCosts()
                .map(costs -> measure.of(new Costs(minimizing, costs)))
                .orElse(Double.NaN);
        if (!Double.isFinite(value)) {
            return new Result(program, outcome, run);
        }
        Outcome measured = Outcome.of(Status.OPTIMAL, decision, value, value)
                .withScenarioCosts(outcome.scenarioCosts().orElseThrow());
        return new Result(program, measured, run).atRiskLevel(measure.level());
    }

    private Run start(Settings given, Program program) {
        Run run = new Run(registry, given, program.sense());
        run.select(Risk.ROLE, risk.toChoice().toString());
        return run;
    }

    /** The solver's objective overstates the measure, so even a solve that was stopped needs this one more pass. */
    private Outcome price(Program minimizing, double[] decision, Run solve) {
        boolean interrupted = Thread.interrupted();
        try {
            Run run = new Run(registry, solve.helperSettings(), Sense.MINIMIZE);
            Outcome outcome = run.evaluate(minimizing, decision);
            solve.count(run.subproblemSolves(), run.pivots());
            return outcome;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Gives the measure's own first-stage columns a start too. */
    private Settings withWholeStart(Program original, Program reformulated) {
        return settings.start()
                .map(given -> {
                    Map<String, Double> start = new LinkedHashMap<>(given);
                    int end = reformulated.core().stages().get(0).endColumn();
                    for (int column = original.decisionValues(given).length; column < end; column++) {
                        start.put(reformulated.core().linear().columnName(column), 0.0);
                    }
                    return settings.withStart(start);
                })
                .orElse(settings);
    }

    private Program twoStage(Program program) {
        if (program.stageCount() != 2) {
            throw new InputException("The " + risk.plugin().name() + " risk needs two stages, and this program has "
                    + program.stageCount() + ". Use --risk expectation.");
        }
        return program.minimizing();
    }
}
