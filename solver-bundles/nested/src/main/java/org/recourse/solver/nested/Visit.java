package org.recourse.solver.nested;

import org.jspecify.annotations.Nullable;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.support.Fingerprint;
import org.recourse.support.Lattice;

/** A fork that a pass has reached with some state. */
final class Visit {
    final Start start;

    /** For each branch that was followed, the decision, and where it led. */
    final @Nullable Solved[] decisions;

    final @Nullable Visit[] children;

    /** The true cost of the decisions from here on, once all paths have been followed. */
    double cost = Double.POSITIVE_INFINITY;

    /**
     * Where a pass starts.
     *
     * @param state or a ray of states
     * @param levels for each stage, the cumulative probability that picks the branch; none if all are followed
     */
    record Start(int fork, double[] state, boolean isRay, double[] levels) {
        static Start read(Decoder in) {
            return new Start(in.integer(), in.numbers(), in.flag(), in.numbers());
        }

        void write(Encoder out) {
            out.integer(fork).numbers(state).flag(isRay).numbers(levels);
        }

        Fingerprint place() {
            return Fingerprint.rounded(state, fork, isRay ? 1 : 0);
        }
    }

    Visit(Start start, Layout layout) {
        this.start = start;
        Lattice.Fork fork = layout.lattice.forks().get(start.fork);
        decisions = new Solved[fork.stage() + 1 == layout.stageCount() ? 0 : fork.nodes().length];
        children = new Visit[decisions.length];
    }

    /** Returns the true cost from a branch on, which is infinite unless it was followed. */
    double costOf(int branch) {
        Solved decision = decisions[branch];
        Visit child = children[branch];
        return decision == null || child == null ? Double.POSITIVE_INFINITY : decision.cost() + child.cost;
    }

    /** Returns the branch at which the cumulative probability passes a level. */
    static int branchAt(double[] probabilities, double level) {
        int branch = 0;
        double left = level;
        for (int other = 0; other < probabilities.length && left >= 0; other++) {
            branch = probabilities[other] > 0 ? other : branch;
            left -= probabilities[other];
        }
        return branch;
    }
}
