package org.recourse.solver.nested.stage;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.StageProblem;

/**
 * A block's engines, each of which keeps its basis and cuts from one solve to the next. It serves one thread at a time.
 */
public final class StageProblems implements AutoCloseable {
    /**
     * The columns, rows and coefficients that all blocks together keep loaded. An engine needs about 300 bytes for
     * each.
     */
    private static final long ROOM = 1_000_000;

    /** What an empty engine takes, in those units. */
    private static final int OVERHEAD = 50;

    /** However large the stages are, each of so many keeps one engine. */
    private static final int ALWAYS_KEPT = 2000;

    private final Stages stages;
    private final IntFunction<StageProblem> opener;
    private final long room;

    /** By the node that follows. The edges that close a cycle have numbers of their own, below that of the end. */
    private final Map<Integer, StageProblem> kept = new HashMap<>();

    /** The problem for which there was no room. It lasts until another is needed. */
    private @Nullable StageProblem passing;

    private int passingNode;

    /** Takes what loads a stage. */
    public StageProblems(Stages stages, IntFunction<StageProblem> opener, int blockCount) {
        this.stages = stages;
        this.opener = opener;
        LinearProgram linear = stages.core.linear();
        long size = (linear.columnCount()
                        + linear.rowCount()
                        + (long) linear.matrix().entryCount())
                / stages.count();
        room = Math.max(Math.min(stages.count(), ALWAYS_KEPT), ROOM / blockCount / (size + OVERHEAD));
    }

    public StageProblem warm(PolicyGraph.Edge edge) {
        StageProblem problem = kept.get(key(edge));
        if (problem != null) {
            return problem;
        }
        if (kept.size() < room || edge.target() == PolicyGraph.END) {
            problem = opener.apply(edge.stage());
            kept.put(key(edge), problem);
            return problem;
        }
        return passing != null && passingNode == key(edge) ? passing : cold(edge);
    }

    /** Returns a problem that has no past, and so breaks ties the same way each time. */
    public StageProblem cold(PolicyGraph.Edge edge) {
        if (passing != null) {
            passing.close();
        }
        passingNode = key(edge);
        passing = opener.apply(edge.stage());
        return passing;
    }

    private int key(PolicyGraph.Edge edge) {
        return edge.stage() + 1 == stages.count() ? -2 - Math.max(-1, edge.target()) : edge.target();
    }

    @Override
    public void close() {
        kept.values().forEach(StageProblem::close);
        kept.clear();
        if (passing != null) {
            passing.close();
            passing = null;
        }
    }
}
