package org.recourse.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Transport;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;

/** One solve: its clock, its counters and the plugins that it uses. It holds every solver to the same promises. */
final class Run implements SolveContext {
    /** An auxiliary solve may use this share of the time that is left, so that the real one still gets a decision. */
    private static final double AUXILIARY_SHARE = 0.5;

    /** An auxiliary program with fewer matrix entries over all scenarios is solved sooner than it is sent. */
    private static final long ENTRIES_WORTH_SENDING = 500_000;

    private final HeldPlugins registry;
    private final Settings settings;
    private final Sense sense;
    private final Thread owner = Thread.currentThread();
    private final long started = System.nanoTime();
    private final double timeLimit;
    private final Map<String, Selection<?>> selections = new LinkedHashMap<>();
    private final List<Progress> history = new ArrayList<>();
    private long subproblemSolves;
    private long pivots;

    Run(Registry registry, Settings settings, Sense sense) {
        this.registry = new HeldPlugins(registry);
        this.settings = settings;
        this.sense = sense;
        timeLimit = settings.timeLimit()
                .map(limit -> limit.getSeconds() + limit.getNano() / 1e9)
                .orElse(Double.POSITIVE_INFINITY);
    }

    Outcome solve(Program program) {
        Outcome outcome = guarded(() -> run(select(Solver.ROLE, "auto"), program, false));
        if (outcome.status() == Status.OPTIMAL && !settings.isOptimal(outcome.objective(), outcome.bound())) {
            return outcome.withStatus(Status.FAILED)
                    .withMessage("Rounding keeps objective and bound " + Math.abs(outcome.objective() - outcome.bound())
                            + " apart. Ask for a larger gap, or change the model's units.");
        }
        return outcome;
    }

    Outcome evaluate(Program program, double[] decision) {
        return guarded(() -> analyzer().evaluate(program, decision, this));
    }

    Outcome waitAndSee(Program program) {
        return guarded(() -> analyzer().waitAndSee(program, this));
    }

    Analyzer analyzer() {
        return registry.select(Analyzer.ROLE, Choice.parse("scenarios")).plugin();
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Registry registry() {
        return registry;
    }

    @Override
    public <T extends Plugin> Selection<T> select(Role<T> role, String fallback) {
        Choice choice = settings.choices().get(role);
        return remember(role, choice == null ? Choice.parse(fallback) : choice);
    }

    @Override
    public Outcome delegate(String solver, Program program) {
        return run(remember(Solver.ROLE, Choice.parse(solver)), program, true);
    }

    @Override
    public Outcome solveAuxiliary(Program program, double gap) {
        Settings inner = helperSettings().withGap(gap);
        if ((long) program.scenarios().count()
                        * program.core().linear().matrix().entryCount()
                < ENTRIES_WORTH_SENDING) {
            inner = inner.without(Transport.ROLE);
        }
        if (Double.isFinite(timeLimit)) {
            double left = Math.max(0, timeLimit - seconds());
            inner = inner.withTimeLimit(Duration.ofMillis((long) (1000 * AUXILIARY_SHARE * left)));
        }
        Run run = new Run(registry, inner, Sense.MINIMIZE);
        Outcome outcome = run.solve(program);
        count(run.subproblemSolves, run.pivots);
        return outcome;
    }

    @Override
    public boolean isStopRequested() {
        return owner.isInterrupted() || (timeLimit < Double.POSITIVE_INFINITY && seconds() >= timeLimit);
    }

    @Override
    public Optional<Status> limitReached() {
        if (isStopRequested()) {
            return Optional.of(owner.isInterrupted() ? Status.INTERRUPTED : Status.TIME_LIMIT);
        }
        boolean exhausted = history.size() >= settings.maxIterations().orElse(Integer.MAX_VALUE);
        return exhausted ? Optional.of(Status.ITERATION_LIMIT) : Optional.empty();
    }

    @Override
    public void count(long solves, long morePivots) {
        subproblemSolves += solves;
        pivots += morePivots;
    }

    @Override
    public void finishRound(double objective, double bound) {
        Progress progress = new Progress(history.size() + 1, sense.sign() * objective, sense.sign() * bound, seconds());
        history.add(progress);
        settings.progressListener().accept(progress);
    }

    @Override
    public void warn(String message) {
        settings.warningListener().accept(message);
    }

    Progress progress(double objective, double bound) {
        return new Progress(history.size(), sense.sign() * objective, sense.sign() * bound, seconds());
    }

    long subproblemSolves() {
        return subproblemSolves;
    }

    /** Returns the registry itself, which a result can keep without keeping a removed plugin in memory. */
    Registry installed() {
        return registry.installed();
    }

    long pivots() {
        return pivots;
    }

    List<Progress> history() {
        return List.copyOf(history);
    }

    Map<String, String> configuration() {
        Map<String, String> configuration = new LinkedHashMap<>();
        selections.forEach((role, selection) ->
                configuration.put(role, selection.toChoice().toString()));
        return configuration;
    }

    /** Returns the settings of a helper's solve, less any engine that was chosen for squares and cannot give cuts. */
    Settings helperSettings() {
        Settings helper = settings.forHelper();
        for (Role<Engine> role : List.of(Engine.ROLE, Engine.MASTER_ROLE)) {
            Choice choice = helper.choices().get(role);
            if (choice != null
                    && !registry.select(role, choice).plugin().capabilities().contains(Capability.RAYS)) {
                helper = helper.without(role);
            }
        }
        return helper;
    }

    /** Checks every choice before any work, and turns a failure into an outcome. */
    private Outcome guarded(Supplier<Outcome> work) {
        settings.choices().forEach((role, choice) -> registry.select(role, choice));
        try {
            return work.get();
        } catch (SolveException failure) {
            return Outcome.none(Status.FAILED).withMessage(String.valueOf(failure.getMessage()));
        } catch (InputException refusal) {
            throw refusal;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
            Optional<String> blame = registry.blame(fault, selections.values());
            if (blame.isEmpty()) {
                throw fault;
            }
            return Outcome.none(Status.FAILED).withMessage(blame.get());
        }
    }

    private double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    private <T extends Plugin> Selection<T> remember(Role<T> role, Choice choice) {
        Selection<T> selection = registry.select(role, choice);
        selections.put(role.name(), selection);
        return selection;
    }

    private Outcome run(Selection<Solver> solver, Program program, boolean delegated) {
        for (Role<?> role : settings.choices().keySet()) {
            if (role.equals(Transport.ROLE) && !solver.plugin().uses(role)) {
                warn("The " + solver.plugin().name() + " solver runs in this process, and leaves the workers idle.");
            } else if (!role.equals(Solver.ROLE) && !solver.plugin().uses(role)) {
                String unused = "The " + solver.plugin().name() + " solver has no use for --" + role.name() + ".";
                if (!delegated) {
                    throw new InputException(unused + " Leave it out, or let --solver auto choose.");
                }
                warn(unused);
            }
        }
        if (settings.start().isPresent() && !solver.plugin().uses(Crash.ROLE)) {
            warn("The " + solver.plugin().name() + " solver has no use for --start.");
        }
        return solver.plugin().solve(program, solver.options(), this);
    }
}
