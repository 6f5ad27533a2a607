package org.recourse.solver.nested.training;

import java.util.List;

/**
 * A block's answer to an {@link Order}.
 *
 * @param values what it has found for each of its starts, if it is done
 */
record Report(Ending ending, List<double[]> values, List<NodeCut> cuts, long solves, long pivots) {
    /** How a block's work ended. */
    enum Ending {
        DONE,
        /** The worker lacks earlier cuts, and has done nothing. */
        BEHIND,
        /** The states to evaluate are too many. */
        TOO_WIDE,
        /** No cut blocks a ray of falling cost. */
        UNBOUNDED
    }

    /** Unwinds a pass that cannot be done. */
    static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        final Ending ending;

        Abandoned(Ending ending) {
            super(ending.name(), null, false, false);
            this.ending = ending;
        }

        /** Goes on unwinding, unless the pass was only too wide. */
        void requireTooWide() {
            if (ending != Ending.TOO_WIDE) {
                throw this;
            }
        }
    }
}
