package org.recourse.commands;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Solver;
import picocli.CommandLine.Option;

/** The options that choose plugins and set limits. What each choice accepts is declared by its plugin. */
final class SolverOptions {
    private static final String CHOICE = "CHOICE";

    private final List<UnaryOperator<Settings>> changes = new ArrayList<>();

    /** Whether the user gave a gap, for a command whose default is another. */
    boolean hasGap;

    /** Moves a solve to the cluster, if this process is a master. */
    UnaryOperator<Settings> placement = UnaryOperator.identity();

    private @Nullable Integer threads;

    @Option(
            names = "--start",
            paramLabel = "FILE",
            description =
                    "The first trial point, in place of a crash: a result's JSON, or a CSV file of names and values.")
    @Nullable
    Argument start;

    @Option(names = "--gap", paramLabel = "G", description = "The relative gap at which to stop (default: 1e-6).")
    void gap(double gap) {
        hasGap = true;
        changes.add(settings -> settings.withGap(gap));
    }

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop solving after this time.")
    void timeLimit(double seconds) {
        changes.add(settings -> settings.withTimeLimit(Duration.ofMillis(seconds >= 0 ? (long) (1000 * seconds) : -1)));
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

    @Nullable
    Integer threads() {
        return threads;
    }

    @Option(names = "--solver", paramLabel = CHOICE, description = "The method (default: auto).")
    void solver(String choice) {
        choose(Solver.ROLE, choice);
    }

    @Option(names = "--regularization", paramLabel = CHOICE, description = "How L-shaped steps are kept short.")
    void regularization(String choice) {
        choose(Regularization.ROLE, choice);
    }

    @Option(names = "--aggregation", paramLabel = CHOICE, description = "How L-shaped cuts are combined.")
    void aggregation(String choice) {
        choose(Aggregation.ROLE, choice);
    }

    @Option(names = "--consolidation", paramLabel = CHOICE, description = "How old L-shaped cuts are merged.")
    void consolidation(String choice) {
        choose(Consolidation.ROLE, choice);
    }

    @Option(names = "--penalty", paramLabel = CHOICE, description = "How hedging sets its penalty.")
    void penalty(String choice) {
        choose(Penalty.ROLE, choice);
    }

    @Option(names = "--proximal", paramLabel = CHOICE, description = "The distance in regularized, level and hedging.")
    void proximal(String choice) {
        choose(Proximal.ROLE, choice);
    }

    @Option(names = "--risk", paramLabel = CHOICE, description = "What to optimize in place of the mean.")
    void risk(String choice) {
        choose(Risk.ROLE, choice);
    }

    @Option(names = "--relax", description = "Solve the relaxation, in which integer variables are continuous.")
    void relax(boolean asked) {
        changes.add(settings -> asked ? settings.withRelaxation() : settings);
    }

    @Option(names = "--execution", paramLabel = CHOICE, description = "How rounds of subproblems are run.")
    void execution(String choice) {
        choose(Execution.ROLE, choice);
    }

    @Option(names = "--crash", paramLabel = CHOICE, description = "How the first trial point is found.")
    void crash(String choice) {
        choose(Crash.ROLE, choice);
    }

    @Option(names = "--engine", paramLabel = CHOICE, description = "The code that solves linear programs.")
    void engine(String choice) {
        choose(Engine.ROLE, choice);
    }

    @Option(names = "--master-engine", paramLabel = CHOICE, description = "The engine for the master alone.")
    void masterEngine(String choice) {
        choose(Engine.MASTER_ROLE, choice);
    }

    /** Returns the settings, having checked every choice, so that a slip shows before a large file is read. */
    Settings settings(Registry registry) {
        return placement.apply(applyTo(Settings.defaults(), registry));
    }

    Settings applyTo(Settings base, Registry registry) {
        Settings settings = base;
        for (UnaryOperator<Settings> change : changes) {
            settings = change.apply(settings);
        }
        settings.choices().forEach((role, choice) -> registry.select(role, choice));
        return settings;
    }

    /** Adds the start, which can only be read once the program is known. */
    Settings withStart(Settings settings, Program program) {
        if (start != null && settings.choices().containsKey(Crash.ROLE)) {
            throw new InputException("--start and --crash both give the first trial point. Leave one of them out.");
        }
        return start == null ? settings : settings.withStart(DecisionFile.read(start, program));
    }

    private void choose(Role<?> role, String choice) {
        changes.add(settings -> settings.with(role, choice));
    }
}
