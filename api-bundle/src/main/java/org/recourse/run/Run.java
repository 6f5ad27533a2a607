package org.recourse.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.recourse.api.Progress;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Checkpoint;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.internal.scenarios.Identity;

/** One task, as its solver sees it: its settings, its clock, its counters and the plugins that it uses. */
final class Run implements SolveContext {

    final Pipeline pipeline = new Pipeline(this);
    final AuxiliarySolves auxiliary = new AuxiliarySolves(this);
    final HeldPlugins registry;
    final Privileges privileges;
    final Settings given;
    private final Sense sense;
    final Clock clock;
    final Map<String, Selection<?>> selections = new LinkedHashMap<>();
    private final List<Progress> history = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    long subproblemSolves;
    long pivots;

    /** The given settings in the scaled program's units. */
    private Settings settings;

    /** The start in the user's units. A measure's reformulation adds columns to it. */
    Optional<Map<String, Double>> start;

    double objectiveUnit = 1;

    Optional<Checkpointer> checkpointer = Optional.empty();

    Run(Registry registry, Privileges privileges, Settings settings, Sense sense) {
        this(registry, privileges, settings, sense, Clock.of(settings));
    }

    private Run(Registry registry, Privileges privileges, Settings settings, Sense sense, Clock clock) {
        this(new HeldPlugins(registry, clock), privileges, settings, sense, clock);
    }

    Run(HeldPlugins registry, Privileges privileges, Settings settings, Sense sense, Clock clock) {
        this.registry = registry;
        this.privileges = privileges;
        this.settings = settings;
        this.sense = sense;
        this.clock = clock;
        given = settings;
        start = settings.start();
    }

    /** Reads the user's checkpoint, if there is to be one. It belongs to a kind of task, a program and its risk. */
    Optional<Checkpointer> openCheckpoint(Supplier<Program> program, String task) {
        checkpointer = given.checkpoint().map(file -> {
            Selection<?> risk = selections.get(Risk.ROLE.name());
            String identity = task + " " + Identity.of(program.get()) + (risk == null ? "" : " " + risk.toChoice());
            return new Checkpointer(new CheckpointFile(file, identity), given.checkpointInterval(), this::warn);
        });
        return checkpointer;
    }

    void saveCheckpoint() {
        checkpointer.ifPresent(Checkpointer::save);
    }

    /** Puts the settings into a scaled program's units. */
    void turnTo(Units units, Core core) {
        objectiveUnit = units.objective();
        // The promise holds in the user's units. In tiny ones it would be empty, so it must hold in scaled ones too.
        settings = privileges.withAbsoluteGap(given, Settings.ABSOLUTE_GAP / Math.max(1, objectiveUnit));
        start.ifPresent(values -> settings = settings.withStart(units.scaled(values, core)));
    }

    /** Returns a scaled cost as the user sees it. */
    double shown(double cost) {
        return sense.sign() * objectiveUnit * cost;
    }

    Account account(Program program, Outcome outcome) {
        Map<String, String> configuration = new LinkedHashMap<>();
        Map<String, String> versions = new LinkedHashMap<>();
        selections.forEach((role, selection) -> {
            configuration.put(role, selection.toChoice().toString());
            if (selection.plugin() instanceof Engine engine) {
                engine.version().ifPresent(version -> versions.put(engine.name(), version));
            }
        });
        return new Account(
                program,
                registry.overdue().map(outcome::withMessage).orElse(outcome),
                new Account.Work(
                        List.copyOf(history),
                        subproblemSolves,
                        pivots,
                        clock.seconds(),
                        Collections.unmodifiableMap(versions),
                        List.copyOf(warnings)),
                Collections.unmodifiableMap(configuration),
                registry.installed(),
                given,
                Account.Route.DIRECT);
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
        saveCheckpoint();
        // What an earlier solver chose says nothing of this one.
        selections.keySet().retainAll(Set.of(Risk.ROLE.name(), Solver.ROLE.name()));
        return pipeline.dispatch(remember(Solver.ROLE, Choice.parse(solver)), program, true);
    }

    @Override
    public Outcome solveAuxiliary(Program program, double gap) {
        return auxiliary.solve(program, gap);
    }

    @Override
    public boolean isStopRequested() {
        return clock.isStopped();
    }

    @Override
    public Optional<Status> limitReached() {
        if (isStopRequested()) {
            return Optional.of(clock.status());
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
        Progress progress = new Progress(history.size() + 1, shown(objective), shown(bound), clock.seconds());
        history.add(progress);
        checkpoint().saveIfDue();
        privileges.report(given, progress);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
        privileges.warn(given, message);
    }

    @Override
    public Checkpoint checkpoint() {
        return checkpointer.isPresent() ? checkpointer.get() : Checkpoint.NONE;
    }

    /** Notes a choice for the result. A measure of risk is returned in the scaled program's units. */
    <T extends Plugin> Selection<T> remember(Role<T> role, Choice choice) {
        Selection<T> selection = registry.select(role, choice);
        selections.put(role.name(), selection);
        return selection.plugin() instanceof Risk risk && objectiveUnit != 1
                ? registry.select(role, risk.inUnits(selection.toChoice(), objectiveUnit))
                : selection;
    }
}
