package org.recourse.solver.extensive;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.solver.SolveContext;
import org.recourse.internal.numerics.Engines;
import org.recourse.internal.numerics.Tolerance;

/**
 * Searches the roundings of the relaxation's optimum on a second thread (RENS), since an engine may spend
 * long on cuts before it has a good point. Only a solve that is stopped uses the answer, so the others stay repeatable.
 */
final class SideSearch implements AutoCloseable {
    /** Most searches end before this, and need no second thread. */
    private static final Duration DELAY = Duration.ofMillis(500);

    /** The best rounding is only near the optimum, so it need not be found precisely. */
    private static final double GAP = 5e-3;

    private final LinearProgram linear;
    private final Selection<Engine> engine;
    private final SolveContext context;
    private final double gap;

    /** True once the search is due, or false if the solve has ended before. */
    private final CompletableFuture<Boolean> isDue = new CompletableFuture<>();

    private final CompletableFuture<Optional<Estimate>> found;
    private volatile boolean isClosed;

    SideSearch(LinearProgram linear, Selection<Engine> engine, SolveContext context) {
        this.linear = linear;
        this.engine = engine;
        this.context = context;
        gap = Math.max(GAP, context.settings().gap());
        found = isDue.thenCompose(due -> due
                ? CompletableFuture.supplyAsync(this::search, SideSearch::startThread)
                : CompletableFuture.completedFuture(Optional.empty()));
        if (context.settings().threads() > 1) {
            isDue.completeOnTimeout(true, DELAY.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** Ends the search, and returns its best point. */
    Optional<Estimate> best() {
        close();
        return found.exceptionally(fault -> Optional.empty()).join();
    }

    @Override
    public void close() {
        isClosed = true;
        isDue.complete(false);
    }

    private static void startThread(Runnable work) {
        Thread thread = new Thread(work, "recourse-side-search");
        thread.setDaemon(true);
        thread.start();
    }

    private Optional<Estimate> search() {
        return roundings().flatMap(near -> {
            try (LpSolver solver = Engines.load(engine, near)) {
                solver.setGap(gap);
                return solver.solve(this::isOver) == LpStatus.OPTIMAL || solver.hasIncumbent()
                        ? Optional.of(IntegerForm.incumbent(solver, linear))
                        : Optional.empty();
            }
        });
    }

    /** Returns the program in which each integer column is next to its value in the relaxation. */
    private Optional<LinearProgram> roundings() {
        LinearProgram.Builder near = linear.toBuilder();
        try (LpSolver solver = Engines.load(engine, IntegerForm.relaxed(linear).build())) {
            if (solver.solve(this::isOver) != LpStatus.OPTIMAL) {
                return Optional.empty();
            }
            for (int column = 0; column < linear.columnCount(); column++) {
                if (linear.isInteger(column)) {
                    double value = solver.primal(column);
                    near.columnLimits(
                            column,
                            Math.max(linear.columnLower(column), Math.floor(value + Tolerance.INTEGRALITY)),
                            Math.min(linear.columnUpper(column), Math.ceil(value - Tolerance.INTEGRALITY)));
                }
            }
        }
        return Optional.of(near.build());
    }

    private boolean isOver() {
        return isClosed || context.isStopRequested();
    }
}
