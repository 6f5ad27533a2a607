package org.recourse.engine.support;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Runs a library on another thread, because each has phases in which it listens to no request to stop. */
final class Background {
    private static final long POLL_MILLISECONDS = 5;

    /** How long a cancelled library may take to wind up. After that it is left to end, and clean up, on its own. */
    private static final long GRACE_MILLISECONDS = 250;

    /** Native code expects the stack of a C program's main thread. */
    private static final long STACK_BYTES = 8 << 20;

    private static final ExecutorService THREADS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), work -> {
                Thread thread = new Thread(null, work, "recourse-engine", STACK_BYTES);
                thread.setDaemon(true);
                return thread;
            });

    private Background() {}

    /** Returns the work's answer, or nothing if it was stopped. Only the calling thread asks whether to stop. */
    static Optional<Answer> run(Task task, Supplier<Answer> work, BooleanSupplier stop) {
        if (stop.getAsBoolean()) {
            return Optional.empty();
        }
        CountDownLatch ended = new CountDownLatch(1);
        CompletableFuture<Answer> answer = new CompletableFuture<>();
        Future<?> running = THREADS.submit(() -> {
            try {
                answer.complete(work.get());
            } catch (RuntimeException | Error failure) {
                answer.completeExceptionally(failure);
            } finally {
                ended.countDown();
            }
        });
        try {
            while (!await(ended, POLL_MILLISECONDS)) {
                if (stop.getAsBoolean()) {
                    return Optional.empty();
                }
            }
        } finally {
            if (!answer.isDone()) {
                task.cancel();
                running.cancel(true);
                await(ended, GRACE_MILLISECONDS);
            }
        }
        Throwable failure = answer.handle((value, thrown) -> thrown).join();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return Optional.of(answer.join());
    }

    /** Waits through an interrupt and keeps it, since it is for the caller to say whether that means stopping. */
    private static boolean await(CountDownLatch ended, long milliseconds) {
        boolean interrupted = Thread.interrupted();
        try {
            return ended.await(milliseconds, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupt) {
            interrupted = true;
            return false;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
