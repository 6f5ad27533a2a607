package org.recourse.model.text;

import java.util.concurrent.CancellationException;

/**
 * Ends long work on an interrupted thread, whose flag stays set. Short work is finished regardless, so a small model
 * still reaches its solver, which reports the interrupt as a result.
 */
public final class Interruption {
    private static final int INTERVAL = 1 << 12;

    private Interruption() {}

    /**
     * Looks at the flag once in some thousand steps.
     *
     * @param step a count that rises by one with each call
     * @throws CancellationException if the thread is interrupted
     */
    public static void check(long step) {
        check(step, 1);
    }

    /** Does the same for work in which each call stands for many steps. */
    public static void check(long call, long stepsPerCall) {
        if (call * stepsPerCall % INTERVAL + stepsPerCall >= INTERVAL
                && Thread.currentThread().isInterrupted()) {
            throw stopped();
        }
    }

    public static CancellationException stopped() {
        return new CancellationException("The thread was interrupted while a model was read, expanded or written.");
    }
}
