package org.recourse.solver.nested;

import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.support.Plane;

/**
 * A new cut on what a fork will cost. Checkpoints hold it as it is written here.
 *
 * @param state where it was made, or the ray along which
 */
record Lesson(int fork, Plane plane, double[] state, boolean isRay) {
    static Lesson read(Decoder in) {
        return new Lesson(
                in.integer(),
                new Plane(in.flag(), in.numbers(), in.number(), in.list(Decoder::conflict)),
                in.numbers(),
                in.flag());
    }

    void write(Encoder out) {
        out.integer(fork).flag(plane.isLimit()).numbers(plane.gradient()).number(plane.constant());
        out.list(plane.causes(), Encoder::conflict).numbers(state).flag(isRay);
    }
}
