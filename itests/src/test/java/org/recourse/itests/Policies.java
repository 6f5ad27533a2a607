package org.recourse.itests;

import java.util.List;
import java.util.Random;
import org.recourse.api.Settings;
import org.recourse.api.execution.Execution;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Solver;

/** The choices that tests combine. */
final class Policies {
    static final List<String> REGULARIZATIONS = List.of("none", "trust-region", "regularized", "level");
    static final List<String> CONSOLIDATIONS = List.of("none", "stale:strikes=1,share=0.5");
    static final List<String> EXECUTIONS = List.of("serial", "synchronous", "asynchronous");
    static final List<String> PROXIMALS = List.of("quadratic", "linearized", "infinity", "manhattan");
    static final List<String> CRASHES = List.of("expected-value", "sample", "sample:size=2", "scenario", "feasible");

    /** Every rule and distance. Slots and clusters are few, so that even a handful of cuts is combined. */
    static final List<String> AGGREGATIONS = List.of(
            "none",
            "full",
            "partial:size=2",
            "dynamic:slots=2",
            "dynamic:rule=decaying,size=4,batch=5",
            "dynamic:rule=random,slots=2,lock=2",
            "dynamic:rule=closest,slots=2,distance=absolute",
            "dynamic:rule=reference,slots=2,distance=spatioangular",
            "cluster:rule=static,k=2",
            "cluster:rule=reference,k=2,lock-gap=0.1",
            "cluster:k=2,batch=4",
            "cluster:rule=hierarchical,k=2,distance=absolute",
            "granulated",
            "granulated:size=2,inner=(dynamic:slots=2)",
            "hybrid",
            "hybrid:initial=none,final=(cluster:rule=kmedoids,k=2)",
            "hybrid:initial=(partial:size=4),final=(partial:size=6),gap=0.01");

    static final Settings LSHAPED = Settings.defaults().with(Solver.ROLE, "lshaped");
    static final Settings HEDGING = Settings.defaults().with(Solver.ROLE, "ph");

    private Policies() {}

    /** Returns the L-shaped solver with any combination of policies. */
    static Settings any(long seed) {
        Random random = new Random(~seed);
        return LSHAPED.with(Regularization.ROLE, pick(random, REGULARIZATIONS))
                .with(Proximal.ROLE, pick(random, PROXIMALS))
                .with(Aggregation.ROLE, pick(random, AGGREGATIONS))
                .with(Consolidation.ROLE, pick(random, CONSOLIDATIONS))
                .with(Execution.ROLE, pick(random, EXECUTIONS))
                .with(Crash.ROLE, pick(random, CRASHES));
    }

    static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
