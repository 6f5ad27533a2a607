package org.recourse.solver.extensive;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.structure.DeterministicStructure;
import org.recourse.api.structure.ExtensiveForm;
import org.recourse.api.structure.Structure;
import org.recourse.internal.choice.FirstDecision;
import org.recourse.internal.choice.Handover;
import org.recourse.internal.choice.SolverChoice;
import org.recourse.internal.faults.Inaccuracy;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Engines;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Tolerance;

/** The {@code extensive} solver. */
@Component
public final class ExtensiveSolver extends AbstractPlugin implements Solver {
    public ExtensiveSolver() {
        super("extensive", "Solves all scenarios as one linear or integer program, for any number of stages.");
    }

    @Override
    public boolean uses(Role<?> role) {
        return role.equals(Engine.ROLE);
    }

    @Override
    public boolean takes(Feature feature) {
        return feature == Feature.QUADRATIC_COSTS || feature == Feature.CONSTRAINTS_ACROSS_SCENARIOS;
    }

    @Override
    public int suitability(Program program, Settings settings) {
        return SolverChoice.EXTENSIVE;
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        if (context.settings().checkpoint().isPresent()) {
            context.warn("The extensive solver saves only its result in the checkpoint, so a kill loses its work.");
        }
        return FirstDecision.behind(() -> solveWhole(program, context), program, context);
    }

    private static Outcome solveWhole(Program program, SolveContext context) {
        ExtensiveForm form = Structure.find(context.registry(), DeterministicStructure.class)
                .build(program, context::isStopRequested)
                .orElseThrow(Stopped::new);
        Set<Capability> needed = Set.of(form.linear().integerCount() > 0 ? Capability.INTEGERS : Capability.LINEAR);
        Iterator<String> engines = context.settings().choices().containsKey(Engine.ROLE)
                ? Collections.emptyIterator()
                : SolverChoice.enginesFor(form.linear(), needed, context.registry())
                        .map(Engine::name)
                        .iterator();
        Selection<Engine> engine = engines.hasNext()
                ? context.selectEngine(Engine.ROLE, engines.next(), needed)
                : context.selectEngine(Engine.ROLE, needed);
        Outcome outcome = attempt(engine, program, form, context);
        while (outcome.status() == Status.FAILED && engines.hasNext()) {
            String failed = engine.plugin().name();
            engine = context.selectEngine(Engine.ROLE, engines.next(), needed);
            context.warn("The " + failed + " engine failed on the extensive form, so "
                    + engine.plugin().name() + " takes over.");
            outcome = Handover.merged(outcome, attempt(engine, program, form, context));
        }
        return outcome;
    }

    private static Outcome attempt(
            Selection<Engine> engine, Program program, ExtensiveForm form, SolveContext context) {
        try {
            return solveWith(engine, program, form, context);
        } catch (SolveException failure) {
            return Outcome.none(Status.FAILED).withFailure(failure);
        }
    }

    private static Outcome solveWith(
            Selection<Engine> engine, Program program, ExtensiveForm form, SolveContext context) {
        if (ApproximatedForm.suits(program, form)) {
            return new ApproximatedForm(program, form, engine, context).solve();
        } else if (form.linear().integerCount() > 0) {
            return new IntegerForm(form, program.core().stages().get(0).columnCount(), engine, context).solve();
        }
        try (LpSolver solver = Engines.load(engine, form.linear())) {
            LpStatus status = solver.solve(context::isStopRequested);
            context.count(0, solver.pivots());
            return switch (status) {
                case OPTIMAL -> optimum(program, form, solver, context);
                case INFEASIBLE -> Outcome.infeasible(form.conflicts(solver));
                case UNBOUNDED -> Outcome.none(Status.UNBOUNDED);
                case STOPPED -> Outcome.none(Stopped.status(context));
            };
        }
    }

    private static Outcome optimum(Program program, ExtensiveForm form, LpSolver solver, SolveContext context) {
        LinearProgram linear = form.linear();
        double[] point = Feasibility.snapped(linear, Dense.of(linear.columnCount(), solver::primal));
        double[] decision = Arrays.copyOf(point, program.core().stages().get(0).columnCount());
        double objective = linear.objectiveAt(point);
        double proved = Duals.bound(solver, linear);
        double bound = Tolerance.contradicts(proved, objective)
                ? Double.NEGATIVE_INFINITY
                : Tolerance.beside(proved, objective);
        int firstRows = program.core().stages().get(0).rowCount();
        double[] duals = Dense.of(firstRows, solver::rowDual);
        double[] reducedCosts = Dense.of(decision.length, solver::reducedCost);
        Outcome outcome = Outcome.of(Status.OPTIMAL, decision, objective, bound)
                .withDuals(duals)
                .withReducedCosts(reducedCosts);
        if (context.settings().isOptimal(objective, bound)) {
            context.finishRound(objective, bound);
            return linear.admits(point) ? outcome.priced() : outcome;
        }
        return outcome.withFailure(Inaccuracy.on(
                linear,
                "The multipliers of the engine's optimum do not prove it. Ask for a larger gap, or"
                        + " choose another --engine."));
    }
}
