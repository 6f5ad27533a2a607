package org.recourse.solver.nested;

import java.util.List;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/**
 * A block's answer to an {@link Order}.
 *
 * @param values one for each of its starts, if it is done
 */
record Report(Ending ending, double[] values, List<Lesson> lessons, long solves, long pivots) {
    /** How a block's work ended. */
    enum Ending {
        DONE,
        /** The worker lacks earlier cuts, and has done nothing. */
        BEHIND,
        /** The states to price are too many. */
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
    }

    static Report read(Decoder in) {
        return new Report(
                in.constant(Ending.values()), in.numbers(), in.list(Lesson::read), in.longInteger(), in.longInteger());
    }

    void write(Encoder out) {
        out.constant(ending).numbers(values).list(lessons, (item, lesson) -> lesson.write(item));
        out.longInteger(solves).longInteger(pivots);
    }
}
