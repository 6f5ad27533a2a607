package org.recourse.internal.faults;

import java.time.Duration;
import org.recourse.api.Settings;

/** Shares one time limit among the steps of a task. */
public final class TimeLeft {
    private TimeLeft() {}

    /** Returns a step's settings with what so many seconds have left of the whole task's limit, if it has one. */
    public static Settings after(double seconds, Settings whole, Settings step) {
        return whole.timeLimit()
                .map(limit -> limit.minusNanos((long) (1e9 * seconds)))
                .map(left -> step.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
                .orElse(step);
    }

    public static Settings after(double seconds, Settings settings) {
        return after(seconds, settings, settings);
    }
}
