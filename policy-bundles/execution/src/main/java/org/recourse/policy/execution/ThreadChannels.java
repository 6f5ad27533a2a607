package org.recourse.policy.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.execution.Channels;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Work;

/**
 * The channels as queues. All threads take from one queue of work, which keeps them level, and the master's thread
 * works too while it waits. Another thread may publish and assign meanwhile, as it does on a cluster's worker.
 */
final class ThreadChannels<D, R> implements Channels<D, R> {
    private static final long POLL_MILLISECONDS = 20;

    private final Job<D, R> job;
    private final BooleanSupplier stop;
    private final Map<Integer, Decision<D>> decisions = new ConcurrentHashMap<>();
    private final WorkBoard<R> board = new WorkBoard<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final List<Thread> workers = new ArrayList<>();

    private @Nullable Evaluator<D, R> own;
    private volatile boolean closed;

    ThreadChannels(Job<D, R> job, BooleanSupplier stopRequested) {
        this.job = job;
        stop = () -> closed || stopRequested.getAsBoolean();
    }

    void startWorkers(int count) {
        for (int number = 1; number <= count; number++) {
            Thread worker = new Thread(this::serve, "recourse-worker-" + number);
            worker.setDaemon(true);
            workers.add(worker);
            worker.start();
        }
    }

    @Override
    public void publish(Decision<D> decision) {
        decisions.put(decision.timestamp(), decision);
    }

    @Override
    public void assign(Work piece) {
        board.post(piece);
    }

    @Override
    public Optional<Reply<R>> receive() {
        while (!stop.getAsBoolean()) {
            rethrowFailure();
            Optional<Reply<R>> reply = board.takeReply();
            if (reply.isPresent()) {
                return reply;
            }
            Optional<Work> piece = board.claim();
            if (piece.isPresent()) {
                own = own == null ? job.newEvaluator() : own;
                perform(piece.get(), own);
                continue;
            }
            try {
                board.awaitReply(POLL_MILLISECONDS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        return Optional.empty();
    }

    @Override
    public void retire(int timestamp) {
        decisions.remove(timestamp);
    }

    @Override
    public void close() {
        closed = true;
        workers.forEach(Thread::interrupt);
        boolean interrupted = Thread.interrupted();
        for (Thread worker : workers) {
            while (worker.isAlive()) {
                try {
                    worker.join();
                } catch (InterruptedException again) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (own != null) {
            own.close();
        }
    }

    private void serve() {
        try (Evaluator<D, R> evaluator = job.newEvaluator()) {
            int lastBlock = -1;
            while (!closed) {
                Work piece = board.awaitWork(lastBlock);
                perform(piece, evaluator);
                lastBlock = piece.block();
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
    }

    private void perform(Work piece, Evaluator<D, R> evaluator) {
        Decision<D> decision = Objects.requireNonNull(decisions.get(piece.timestamp()));
        board.finish(piece, evaluator.evaluate(decision, piece.block(), stop));
    }

    private void rethrowFailure() {
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }
}
