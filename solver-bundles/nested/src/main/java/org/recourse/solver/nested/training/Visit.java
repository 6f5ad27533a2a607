package org.recourse.solver.nested.training;

import org.jspecify.annotations.Nullable;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.StageSolution;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.solver.nested.stage.Stages;

/** A node that a pass has reached with some state. */
final class Visit {
    /** The levels of a pass that follows every branch. */
    static final double[] ALL_PATHS = {};

    /** The levels of a cut that need not solve every branch. */
    static final double[] SOME_BRANCHES = {0};

    final Start start;

    /** For each branch that was followed, the decision, and where it led. */
    final @Nullable StageSolution[] decisions;

    final @Nullable Visit[] children;

    /** The true cost of the decisions from here on, once all paths have been followed. */
    double cost = Double.POSITIVE_INFINITY;

    /**
     * Where a pass starts.
     *
     * @param state or a ray of states
     * @param levels for each step of the path, the cumulative probability that picks the branch; none if all are
     * followed
     */
    record Start(int node, double[] state, boolean isRay, double[] levels) {
        static Start read(Decoder in) {
            return new Start(in.integer(), in.numbers(), in.flag(), in.numbers());
        }

        void write(Encoder out) {
            out.integer(node).numbers(state).flag(isRay).numbers(levels);
        }

        boolean isSampled() {
            return levels.length > 0;
        }

        Fingerprint place() {
            return Fingerprint.rounded(state, node, isRay ? 1 : 0);
        }
    }

    Visit(Start start, Stages stages) {
        this.start = start;
        PolicyGraph.Node node = stages.graph.nodes().get(start.node);
        // The backward pass solves the last stage anyway, but only its relaxation.
        boolean isLast = stages.edge(node.edges()[0]).target() == PolicyGraph.END;
        decisions = new StageSolution[isLast && !stages.hasIntegers(node.stage()) ? 0 : node.edges().length];
        children = new Visit[decisions.length];
    }

    /** Returns the true cost from a branch on, which is infinite unless it was followed. */
    double costOf(int branch, PolicyGraph.Edge edge) {
        StageSolution decision = decisions[branch];
        Visit child = children[branch];
        double later = edge.target() == PolicyGraph.END ? 0 : child == null ? Double.POSITIVE_INFINITY : child.cost;
        return decision == null ? Double.POSITIVE_INFINITY : decision.cost() + edge.discount() * later;
    }
}
