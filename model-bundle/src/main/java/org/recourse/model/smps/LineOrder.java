package org.recourse.model.smps;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Predicts a scenario's next line. Generated files list the same entries in the same order again and again, and
 * checking a line against the expected one costs far less than splitting it and looking up its names.
 */
final class LineOrder {
    private final Map<Integer, Line> linesByPlace = new HashMap<>();
    private final Line start = new Line(-1, new byte[0]);
    private Line current = start;

    /** A line that gives one place a value, as it was first written, and the line that last came after it. */
    static final class Line {
        final int place;
        final byte[] prefix;
        private @Nullable Line following;

        private Line(int place, byte[] prefix) {
            this.place = place;
            this.prefix = prefix;
        }
    }

    /** Goes back to the start of a scenario. */
    void restart() {
        current = start;
    }

    @Nullable
    Line expected() {
        return current.following;
    }

    void advanceTo(Line line) {
        current = line;
    }

    /** Takes note of a line that was not the expected one. */
    void learn(int place, Fields fields) {
        Line line = linesByPlace.get(place);
        if (line == null) {
            line = new Line(place, fields.prefix());
            linesByPlace.put(place, line);
        }
        current.following = line;
        current = line;
    }
}
