package org.recourse.run;

import org.recourse.api.Settings;
import org.recourse.api.Status;

/** The time of one task. */
final class Clock {
    private final Thread owner = Thread.currentThread();
    private final long started = System.nanoTime();
    private final double limit;

    /** Starts a clock that runs out after so many seconds. */
    Clock(double limit) {
        this.limit = limit;
    }

    static Clock of(Settings settings) {
        return new Clock(settings.timeLimit()
                .map(limit -> limit.getSeconds() + limit.getNano() / 1e9)
                .orElse(Double.POSITIVE_INFINITY));
    }

    /** Starts a clock with a share of the time that is left. */
    Clock share(double share) {
        return new Clock(share * Math.max(0, limit - seconds()));
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    boolean isStopped() {
        return owner.isInterrupted() || (limit < Double.POSITIVE_INFINITY && seconds() >= limit);
    }

    /** Returns why the clock has stopped. */
    Status status() {
        return owner.isInterrupted() ? Status.INTERRUPTED : Status.TIME_LIMIT;
    }
}
