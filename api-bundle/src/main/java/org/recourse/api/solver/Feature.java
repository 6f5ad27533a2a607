package org.recourse.api.solver;

import java.util.Arrays;
import java.util.List;
import org.recourse.api.program.Program;
import org.recourse.internal.scenarios.Stageable;

/** What a program may have that a solver must know of, or else would solve another program. */
public enum Feature {
    /** A policy graph that has a cycle. */
    CYCLE,
    /** Columns with a {@linkplain org.recourse.api.program.LinearProgram#curvature curvature}. */
    QUADRATIC_COSTS,
    /** {@linkplain org.recourse.api.program.Statistic Means} that tie the scenarios together. */
    CONSTRAINTS_ACROSS_SCENARIOS,
    /** A measure of risk over two stages that only {@link Solver#solveReweighted} can minimize. */
    REWEIGHTED_RISK;

    /** Returns the features of a program. */
    public static List<Feature> of(Program program) {
        return Arrays.stream(values())
                .filter(feature -> switch (feature) {
                    case CYCLE -> Stageable.hasCycle(program);
                    case QUADRATIC_COSTS -> program.core().linear().isQuadratic();
                    case CONSTRAINTS_ACROSS_SCENARIOS ->
                        !program.core().statistics().isEmpty();
                    case REWEIGHTED_RISK -> false;
                })
                .toList();
    }
}
