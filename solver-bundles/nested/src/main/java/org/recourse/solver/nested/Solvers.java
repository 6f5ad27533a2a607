package org.recourse.solver.nested;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.support.Lattice;

/**
 * A block's engines, each of which keeps its basis and cuts from one solve to the next. It serves one thread at a time.
 */
final class Solvers implements AutoCloseable {
    /**
     * The columns, rows and coefficients that all blocks together keep loaded. An engine needs about 300 bytes for
     * each.
     */
    private static final long ROOM = 1_000_000;

    private final Layout layout;
    private final Selection<Engine> engine;
    private final long room;

    /** By the fork that follows. */
    private final Map<Integer, StageSolver> kept = new HashMap<>();

    /** The solver for which there was no room. It lasts until another is needed. */
    private @Nullable StageSolver passing;

    private int passingFork;

    Solvers(Layout layout, Selection<Engine> engine, int blockCount) {
        this.layout = layout;
        this.engine = engine;
        LinearProgram linear = layout.core.linear();
        long size = (linear.columnCount()
                        + linear.rowCount()
                        + (long) linear.matrix().entryCount())
                / layout.stageCount();
        room = Math.max(layout.stageCount(), ROOM / blockCount / (size + 50));
    }

    StageSolver warm(Lattice.Node node) {
        StageSolver solver = kept.get(node.fork());
        if (solver != null) {
            return solver;
        }
        if (kept.size() < room || node.fork() == Lattice.END) {
            solver = new StageSolver(layout.form(node.stage()), engine);
            kept.put(node.fork(), solver);
            return solver;
        }
        return passing != null && passingFork == node.fork() ? passing : cold(node);
    }

    /** Returns a solver that has no past, and so breaks ties the same way each time. */
    StageSolver cold(Lattice.Node node) {
        if (passing != null) {
            passing.close();
        }
        passingFork = node.fork();
        passing = new StageSolver(layout.form(node.stage()), engine);
        return passing;
    }

    @Override
    public void close() {
        kept.values().forEach(StageSolver::close);
        kept.clear();
        if (passing != null) {
            passing.close();
            passing = null;
        }
    }
}
