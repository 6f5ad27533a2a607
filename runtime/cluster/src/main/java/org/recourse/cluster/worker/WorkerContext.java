package org.recourse.cluster.worker;

import java.util.Optional;
import java.util.function.Consumer;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;

/** The surroundings of a job on a worker. Solving, counting and rounds are the master's business. */
final class WorkerContext implements SolveContext {
    private final Registry registry;
    private final Settings settings;
    private final Consumer<String> news;
    private volatile boolean stopped;

    WorkerContext(Registry registry, Settings settings, Consumer<String> news) {
        this.registry = registry;
        this.settings = settings;
        this.news = news;
    }

    void stop() {
        stopped = true;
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
        return registry.select(role, Choice.parse(fallback));
    }

    @Override
    public Outcome delegate(String solver, Program program) {
        throw mastersOnly("hand over a solve");
    }

    @Override
    public Outcome solveAuxiliary(Program program, double gap) {
        throw mastersOnly("start a solve");
    }

    @Override
    public boolean isStopRequested() {
        return stopped;
    }

    @Override
    public Optional<Status> limitReached() {
        return stopped ? Optional.of(Status.INTERRUPTED) : Optional.empty();
    }

    @Override
    public void count(long subproblemSolves, long pivots) {
        throw mastersOnly("count solves");
    }

    @Override
    public void finishRound(double objective, double bound) {
        throw mastersOnly("finish a round");
    }

    @Override
    public void warn(String message) {
        news.accept("warning: " + message);
    }

    private static SolveException mastersOnly(String action) {
        return new SolveException(
                "A plugin tried to " + action + ", which only the master can. Run it in one process.");
    }
}
