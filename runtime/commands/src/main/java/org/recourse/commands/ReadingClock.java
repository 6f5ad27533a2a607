package org.recourse.commands;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.recourse.api.Settings;
import org.recourse.internal.faults.TimeLeft;
import picocli.CommandLine.Model.CommandSpec;

/** Counts the reading of a model against the time limit, and interrupts a reading that uses it all up. */
final class ReadingClock {
    /** Reading this long is free, so that what a limit leaves for an ordinary model does not depend on the disk. */
    private static final Duration FREE = Duration.ofSeconds(2);

    private Optional<Duration> limit = Optional.empty();
    private Duration spent = Duration.ZERO;
    private boolean hasExpired;
    private volatile boolean isReading;

    /** Connects the options that read a command's model with those that set its limit. */
    void attachTo(CommandSpec command) {
        ClusterUse.mixin(command, ModelOptions.class).ifPresent(model -> model.clock = this);
        ClusterUse.mixin(command, SolverOptions.class).ifPresent(solver -> solver.clock = this);
    }

    void limitTo(Optional<Duration> timeLimit) {
        limit = timeLimit;
    }

    /**
     * Reads on this thread.
     *
     * @throws CancellationException if the thread is interrupted or the limit passes
     */
    <T> T time(Supplier<T> reading) {
        Thread reader = Thread.currentThread();
        CompletableFuture<Boolean> ranOut = new CompletableFuture<>();
        CompletableFuture<Void> alarm = ranOut.thenAccept(expired -> {
            if (expired) {
                reader.interrupt();
            }
        });
        limit.ifPresent(time ->
                ranOut.completeOnTimeout(true, TimeUnit.MILLISECONDS.convert(time.plus(FREE)), TimeUnit.MILLISECONDS));
        long start = System.nanoTime();
        isReading = true;
        try {
            return reading.get();
        } catch (RuntimeException failure) {
            // A model that is written in Java gets the blame for whatever it throws.
            throw failure.getCause() instanceof CancellationException stop ? stop : failure;
        } finally {
            isReading = false;
            spent = Duration.ofNanos(System.nanoTime() - start);
            hasExpired = !ranOut.complete(false);
            if (hasExpired) {
                // The alarm's interrupt must not pass for the user's.
                alarm.join();
                Thread.interrupted();
            }
        }
    }

    boolean isReading() {
        return isReading;
    }

    boolean hasExpired() {
        return hasExpired;
    }

    double seconds() {
        return spent.toMillis() / 1000.0;
    }

    /** Returns settings with what reading has left of their time limit. */
    Settings charge(Settings settings) {
        return TimeLeft.after(Math.max(0, seconds() - FREE.toSeconds()), settings);
    }
}
