package org.recourse.solver.extensive;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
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
        return "Solves all scenarios as one linear program, for any number of stages.";
    }

    @Override
    public boolean uses(Role<?> role) {
        return role.equals(Engine.ROLE);
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        program.requireContinuous();
        Selection<Engine> engine = context.selectEngine(Engine.ROLE, "simplex", Set.of(Capability.LINEAR));
        ExtensiveForm form =
                Structure.find(context.registry(), DeterministicStructure.class).build(program);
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
        int firstRows = form.linear().integerCount() > 0
                ? 0
                : program.core().stages().get(0).rowCount();
        double[] duals =
                IntStream.range(0, firstRows).mapToDouble(solver::rowDual).toArray();
        return Outcome.of(Status.OPTIMAL, decision, objective, bound).withDuals(duals);
    }
}
