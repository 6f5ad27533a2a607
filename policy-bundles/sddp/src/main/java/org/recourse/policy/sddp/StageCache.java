package org.recourse.policy.sddp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.StageProblem;
import org.recourse.api.staged.StagedForm;

/** The problems that a duality has loaded, each for a stage and the node after it. It serves one thread at a time. */
final class StageCache implements AutoCloseable {
    /** A tree may have far more nodes than fit in memory. */
    private static final int MOST_KEPT = 2000;

    final StagedForm form;
    final Selection<Engine> engine;

    private final Map<List<?>, StageProblem> kept = new HashMap<>();

    StageCache(StagedForm form, Selection<Engine> engine) {
        this.form = form;
        this.engine = engine;
    }

    StageProblem whole(PolicyGraph.Edge edge) {
        return problem(List.of(edge.stage(), edge.target()), () -> form.open(edge.stage(), engine));
    }

    StageProblem lagrangian(PolicyGraph.Edge edge) {
        return problem(List.of(-edge.stage(), edge.target()), () -> form.openLagrangian(edge.stage(), engine));
    }

    @Override
    public void close() {
        kept.values().forEach(StageProblem::close);
        kept.clear();
    }

    private StageProblem problem(List<?> key, Supplier<StageProblem> opener) {
        if (kept.size() == MOST_KEPT && !kept.containsKey(key)) {
            close();
        }
        return kept.computeIfAbsent(key, none -> opener.get());
    }
}
