package org.recourse.run;

import java.util.concurrent.atomic.AtomicBoolean;
import org.recourse.api.Settings;
import org.recourse.api.Status;

/** The time of one task. */
final class Clock {
    private final Thread owner;
    private final long started = System.nanoTime();
    private final double limit;

    /** Whether the owner has been seen interrupted. It clears its flag while it waits for other threads to end. */
    private final AtomicBoolean wasInterrupted;

    /** Starts a clock that runs out after so many seconds. */
    Clock(double limit) {
        this(Thread.currentThread(), limit, new AtomicBoolean());
    }

    private Clock(Thread owner, double limit, AtomicBoolean wasInterrupted) {
        this.wasInterrupted = wasInterrupted;
        this.owner = owner;
        this.limit = limit;
    }

    static Clock of(Settings settings) {
        return new Clock(settings.timeLimit()
                .map(limit -> limit.getSeconds() + limit.getNano() / 1e9)
                .orElse(Double.POSITIVE_INFINITY));
    }

    /** Starts a clock with a share of the time that is left. */
    Clock share(double share) {
        return new Clock(owner, share * Math.max(0, limit - seconds()), wasInterrupted);
    }

    boolean hasLimit() {
        return limit < Double.POSITIVE_INFINITY;
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    boolean isStopped() {
        return isInterrupted() || (hasLimit() && seconds() >= limit);
    }

    /** Returns why the clock has stopped. */
    Status status() {
        return isInterrupted() ? Status.INTERRUPTED : Status.TIME_LIMIT;
    }

    private boolean isInterrupted() {
        if (owner.isInterrupted()) {
            wasInterrupted.set(true);
        }
        return wasInterrupted.get();
    }
}
