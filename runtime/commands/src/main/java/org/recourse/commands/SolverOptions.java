package org.recourse.commands;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Crash;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose plugins and set limits. What each choice accepts is declared by its plugin. */
final class SolverOptions {
    private final Registry installed;
    private final List<UnaryOperator<Settings>> changes = new ArrayList<>();

    /** Whether the user gave a gap, for a command whose default is another. */
    boolean hasGap;

    /** Moves a solve to the cluster, if this process is a master. */
    UnaryOperator<Settings> placement = UnaryOperator.identity();

    ReadingClock clock = new ReadingClock();

    @Nullable
    Integer threads;

    @Option(
            names = "--start",
            paramLabel = "FILE",
            description =
                    "The first trial point, in place of a crash: a result's JSON, or a CSV file of names and values.")
    @Nullable
    Argument start;

    /** Is kept as it was written, since a sweep may find a range in it. */
    @Nullable
    String risk;

    SolverOptions(Registry installed) {
        this.installed = installed;
    }

    /** Called by picocli, with the options that it has found here. */
    @Spec
    void addRoleFlags(CommandSpec options) {
        RoleFlags.of(installed, this::choose).forEach(options::addOption);
    }

    @Option(names = "--gap", paramLabel = "G", description = "The relative gap at which to stop (default: 1e-6).")
    void gap(double gap) {
        hasGap = true;
        changes.add(settings -> settings.withGap(gap));
    }

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop after this time.")
    void timeLimit(double seconds) {
        changes.add(settings -> settings.withTimeLimit(duration("--time-limit", seconds)));
    }

    static Duration duration(String flag, double seconds) {
        if (!(seconds >= 0)) {
            throw new InputException(
                    flag + " is " + (seconds < 0 ? "negative" : "not a number") + ". Give a number of seconds from 0.");
        }
        return Duration.ofMillis((long) (1000 * seconds));
    }

    @Option(names = "--max-iterations", paramLabel = "N", description = "Stop after this many rounds.")
    void maxIterations(int limit) {
        changes.add(settings -> settings.withMaxIterations(limit));
    }

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    void threads(int count) {
        threads = count;
        changes.add(settings -> settings.withThreads(count));
    }

    @Option(names = "--reduce", paramLabel = "N", description = "Solve on N scenarios, and evaluate on all.")
    void reduce(int size) {
        changes.add(settings -> settings.withReduction(size));
    }

    @Option(names = "--relax", description = "Solve the relaxation, in which integer variables are continuous.")
    void relax(boolean asked) {
        changes.add(settings -> asked ? settings.withRelaxation() : settings);
    }

    /** Returns the settings, having checked every choice, so that a slip shows before a large file is read. */
    Settings settings() {
        Settings settings = placement.apply(applyTo(Settings.defaults()));
        clock.limitTo(settings.timeLimit());
        return settings;
    }

    Settings applyTo(Settings base) {
        Settings settings = risk == null ? base : base.with(Risk.ROLE, risk);
        for (UnaryOperator<Settings> change : changes) {
            settings = change.apply(settings);
        }
        settings.choices().forEach((role, choice) -> installed.select(role, choice));
        return settings;
    }

    /** Adds the start, which can only be read once the program is known, and charges for the reading. */
    Settings withStart(Settings given, Program program, Console console) {
        Settings settings = clock.charge(given);
        if (start != null && settings.choices().containsKey(Crash.ROLE)) {
            throw new InputException("--start and --crash both give the first trial point. Leave one of them out.");
        }
        return start == null ? settings : settings.withStart(DecisionFile.read(start, program, console));
    }

    private void choose(Role<?> role, String choice) {
        if (role.equals(Risk.ROLE)) {
            risk = choice;
        } else {
            changes.add(settings -> settings.with(role, choice));
        }
    }
}
