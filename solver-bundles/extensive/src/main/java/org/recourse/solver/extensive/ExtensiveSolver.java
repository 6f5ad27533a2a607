package org.recourse.solver.extensive;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.structure.DeterministicStructure;
import org.recourse.api.structure.ExtensiveForm;
import org.recourse.api.structure.Structure;

/** The {@code extensive} solver. */
@Component
public final class ExtensiveSolver implements Solver {
    public ExtensiveSolver() {}

    @Override
    public String name() {
        return "extensive";
    }

    @Override
    public String summary() {
        return "Solves all scenarios as one linear or integer program, for any number of stages.";
    }

    @Override
    public boolean uses(Role<?> role) {
        return role.equals(Engine.ROLE);
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        ExtensiveForm form =
                Structure.find(context.registry(), DeterministicStructure.class).build(program);
        Set<Capability> needed = Set.of(form.linear().integerCount() > 0 ? Capability.INTEGERS : Capability.LINEAR);
        Iterator<String> engines = context.settings().choices().containsKey(Engine.ROLE)
                ? Collections.emptyIterator()
                : EngineOrder.of(form.linear(), context.registry());
        Selection<Engine> engine = engines.hasNext()
                ? context.selectEngine(Engine.ROLE, engines.next(), needed)
                : context.selectEngine(Engine.ROLE, needed);
        while (true) {
            try {
                return solveWith(engine, program, form, context);
            } catch (SolveException failure) {
                if (!engines.hasNext()) {
                    throw failure;
                }
                String failed = engine.plugin().name();
                engine = context.selectEngine(Engine.ROLE, engines.next(), needed);
                context.warn("The " + failed + " engine failed on the extensive form, so "
                        + engine.plugin().name() + " takes over.");
            }
        }
    }

    private static Outcome solveWith(
            Selection<Engine> engine, Program program, ExtensiveForm form, SolveContext context) {
        if (form.linear().integerCount() > 0) {
            return new IntegerForm(form, program.core().stages().get(0).columnCount(), engine, context).solve();
        }
        try (LpSolver solver = engine.plugin().load(form.linear(), engine.options())) {
            LpStatus status = solver.solve(context::isStopRequested);
            context.count(0, solver.pivots());
            return switch (status) {
                case OPTIMAL -> optimum(program, form, solver, context);
                case INFEASIBLE -> Outcome.infeasible(form.conflicts(solver));
                case UNBOUNDED -> Outcome.none(Status.UNBOUNDED);
                case STOPPED -> Outcome.none(context.limitReached().orElse(Status.INTERRUPTED));
            };
        }
    }

    private static Outcome optimum(Program program, ExtensiveForm form, LpSolver solver, SolveContext context) {
        double[] decision = new double[program.core().stages().get(0).columnCount()];
        Arrays.setAll(decision, solver::primal);
        double objective = solver.objective();
        double bound = Duals.bound(solver, form.linear());
        if (context.settings().isOptimal(objective, bound)) {
            bound = Math.min(bound, objective);
        }
        context.finishRound(objective, bound);
        int firstRows = program.core().stages().get(0).rowCount();
        double[] duals =
                IntStream.range(0, firstRows).mapToDouble(solver::rowDual).toArray();
        return Outcome.of(Status.OPTIMAL, decision, objective, bound).withDuals(duals);
    }
}
