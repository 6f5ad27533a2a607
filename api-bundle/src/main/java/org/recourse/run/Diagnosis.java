package org.recourse.run;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.recourse.api.Settings;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Outcome;
import org.recourse.internal.faults.TimeLeft;
import org.recourse.internal.results.ScenarioLabels;
import org.recourse.internal.scenarios.Stageable;

/** The solves that explain why a program has no optimum. They share a time limit. */
final class Diagnosis {
    /** Without a limit from the user, they may take so many seconds, or so many times as long as the solve. */
    private static final double USUAL_SECONDS = 30;

    private static final double MULTIPLE = 5;
    private static final double LEAST_SECONDS = 2;

    final Tasks tasks;
    final Account verdict;
    final Clock clock;
    final ScenarioLabels labels;
    private final Settings whole;

    Diagnosis(Tasks tasks, Account verdict) {
        this.tasks = tasks;
        this.verdict = verdict;
        double spent = verdict.work().seconds();
        double seconds = verdict.settings()
                .timeLimit()
                .map(limit -> Math.max(LEAST_SECONDS, limit.toSeconds() - spent))
                .orElse(Math.max(USUAL_SECONDS, MULTIPLE * spent));
        whole = Settings.defaults().withThreads(verdict.settings().threads()).withTimeLimit(Duration.ofMillis((long)
                (1000 * seconds)));
        clock = Clock.of(whole);
        labels = new ScenarioLabels(verdict.program());
    }

    /** Returns the program to explain. With more than two stages it is a graph, so that no path is listed. */
    Program program() {
        Program given = verdict.program();
        return given.stageCount() > 2 && given.core().statistics().isEmpty()
                ? Tasks.posed(Stageable.staged(given, clock::isStopped), verdict.settings())
                : given;
    }

    Settings settings() {
        return TimeLeft.after(clock.seconds(), whole);
    }

    Outcome solve(Program variant) {
        return tasks.solve(variant, settings()).outcome();
    }

    /** A search over integers that have lost their bounds may never end, so it leaves half the time to other tries. */
    Outcome solveElastic(Program elastic) {
        double kept = elastic.core().hasIntegersFrom(0)
                ? (whole.timeLimit().orElseThrow().toSeconds() - clock.seconds()) / 2
                : 0;
        return tasks.solve(elastic, TimeLeft.after(Math.max(0, kept), settings()))
                .outcome();
    }

    /**
     * Runs a search, which finds nothing if it is stopped or fails: the verdict must not be lost with its explanation.
     */
    <T> Optional<T> search(Supplier<Optional<T>> search) {
        try {
            return search.get();
        } catch (RuntimeException beyondIt) {
            return Optional.empty();
        }
    }
}
