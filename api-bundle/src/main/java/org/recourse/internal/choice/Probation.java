package org.recourse.internal.choice;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.recourse.api.Progress;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Stage;
import org.recourse.api.solver.Checkpoint;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;

/**
 * The surroundings of a two-stage decomposition that {@code auto} has chosen. It passes on the method's work and rounds
 * to a {@link WorkForecast}, and ends the method as if at a limit once that favours the extensive form.
 */
public final class Probation implements SolveContext {
    /** An extensive form with more rows, columns or entries may not fit in memory, so no forecast leads to it. */
    private static final long MOST_LINES = 200_000;

    private static final long MOST_ENTRIES = 4_000_000;

    private final SolveContext context;
    private final WorkForecast forecast;
    private boolean isOver;

    private Probation(Program program, SolveContext context) {
        this.context = context;
        forecast = new WorkForecast(program.core(), program.scenarios().count(), () -> coldPivots(program));
    }

    /** Runs a solver's method on a linear program, and hands over to the extensive form if that promises more. */
    public static Outcome run(
            String solver, Function<SolveContext, Outcome> method, Program program, SolveContext context) {
        if (!applies(solver, program, context)) {
            return method.apply(context);
        }
        Probation probation = new Probation(program, context);
        Outcome sofar = method.apply(probation);
        if (sofar.status() != Status.ITERATION_LIMIT) {
            return sofar;
        }
        Outcome whole = Handover.to(Handover.EXTENSIVE, sofar, program, context);
        // The limit is this class's own, so it remains only if the extensive form has settled nothing.
        if (whole.status() != Status.FAILED && whole.status() != Status.ITERATION_LIMIT) {
            return whole;
        }
        context.select(Solver.ROLE, solver);
        return Handover.merged(whole, method.apply(context));
    }

    /** Returns whether a program is of the kind and the size that can be handed over. */
    static boolean fits(Core core, double scenarios) {
        Stage second = core.stages().get(1);
        int shared = core.linear(0).build().matrix().entryCount();
        return !core.hasIntegersFrom(0)
                && !core.linear().isQuadratic()
                && scenarios * Math.max(second.rowCount(), second.columnCount()) <= MOST_LINES
                && shared + scenarios * (core.pattern().entryCount() - shared) <= MOST_ENTRIES;
    }

    /** A user's choices ask for the method, and only the method can resume from a checkpoint. */
    private static boolean applies(String solver, Program program, SolveContext context) {
        Settings settings = context.settings();
        Choice named = settings.choices().get(Solver.ROLE);
        int scenarios = program.scenarios().count();
        return (named == null || !named.name().equals(solver))
                && Set.of(Solver.ROLE).containsAll(settings.choices().keySet())
                && settings.maxIterations().isEmpty()
                && settings.start().isEmpty()
                && settings.checkpoint().isEmpty()
                && fits(program.core(), scenarios)
                // Otherwise the extensive form has had its turn.
                && scenarios > 1
                && SolverChoice.lshapedPays(program.core(), scenarios)
                && context.registry().all(Solver.class).stream()
                        .anyMatch(other -> other.name().equals(Handover.EXTENSIVE));
    }

    /** Counts with the engine that would solve the mean scenario alone, since a presolver may spare most pivots. */
    private long coldPivots(Program program) {
        LinearProgram one = program.expectedValue().linear(0);
        return SolverChoice.enginesFor(one, Set.of(Capability.LINEAR), registry())
                .findFirst()
                .map(engine -> pivots(registry().select(Engine.ROLE, Choice.parse(engine.name())), one))
                .orElse(Long.MAX_VALUE);
    }

    private long pivots(Selection<Engine> engine, LinearProgram linear) {
        try (LpSolver solver = engine.plugin().load(linear, engine.options())) {
            LpStatus status = solver.solve(context::isStopRequested);
            context.count(0, solver.pivots());
            return status == LpStatus.OPTIMAL ? solver.pivots() : Long.MAX_VALUE;
        } catch (SolveException inaccurate) {
            // What defeats the engine in one scenario will do so in all together.
            return Long.MAX_VALUE;
        }
    }

    @Override
    public void count(long solves, long pivots) {
        context.count(solves, pivots);
        forecast.count(solves, pivots);
    }

    @Override
    public void finishRound(double objective, double bound) {
        context.finishRound(objective, bound);
        double gap = new Progress(0, objective, bound, 0).gap();
        isOver = !settings().isOptimal(objective, bound)
                && forecast.favoursExtensiveForm(gap, settings().gap());
    }

    @Override
    public Optional<Status> limitReached() {
        return context.limitReached().or(() -> isOver ? Optional.of(Status.ITERATION_LIMIT) : Optional.empty());
    }

    @Override
    public Settings settings() {
        return context.settings();
    }

    @Override
    public Registry registry() {
        return context.registry();
    }

    @Override
    public <T extends Plugin> Selection<T> select(Role<T> role, String fallback) {
        return context.select(role, fallback);
    }

    @Override
    public Outcome delegate(String solver, Program program) {
        return context.delegate(solver, program);
    }

    @Override
    public Outcome solveAuxiliary(Program program, double gap) {
        return context.solveAuxiliary(program, gap);
    }

    @Override
    public boolean isStopRequested() {
        return context.isStopRequested();
    }

    @Override
    public void warn(String message) {
        context.warn(message);
    }

    @Override
    public Checkpoint checkpoint() {
        return context.checkpoint();
    }
}
