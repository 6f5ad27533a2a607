package org.recourse.cluster.worker;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.recourse.api.SolveException;
import org.recourse.api.execution.Channels;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Shipping;
import org.recourse.api.execution.Transport;
import org.recourse.api.execution.Work;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.cluster.protocol.Frame;
import org.recourse.cluster.protocol.Kind;
import org.recourse.cluster.protocol.Link;
import org.recourse.cluster.protocol.SentScenarios;

/** One job on a worker. It runs on the same threads and queues as in a single process, and batches the answers. */
final class WorkerJob<D, R> {
    /** An asynchronous master can move on from part of a round, so answers are not held back for longer. */
    private static final long LINGER_NANOSECONDS = 50_000_000;

    private final int number;
    private final Shipping<D, R> shipping;
    private final WatchedScenarios scenarios;
    private final WorkerContext context;
    private final Link link;
    private final Channels<D, Timed<R>> channels;

    /** By this worker's own timestamp. Work taken over from another comes with its own part of the same decision. */
    private final Map<Integer, Ticket> tickets = new ConcurrentHashMap<>();

    private int nextTimestamp;
    private volatile long lingeringSince;

    private record Ticket(int mastersTimestamp, AtomicInteger unanswered) {}

    private record Timed<R>(R answer, long nanoseconds) {}

    private WorkerJob(int number, Job<D, R> job, WatchedScenarios scenarios, WorkerContext context, Link link) {
        this.number = number;
        this.scenarios = scenarios;
        this.context = context;
        this.link = link;
        shipping = job.shipping().orElseThrow(() -> new SolveException("The rebuilt job has no shipping."));
        channels = context.select(Transport.ROLE, "threads")
                .plugin()
                .open(new Watched(job), context.settings().threads(), context);
    }

    static <D, R> WorkerJob<D, R> start(
            int number, Job<D, R> job, WatchedScenarios scenarios, WorkerContext context, Link link) {
        WorkerJob<D, R> started = new WorkerJob<>(number, job, scenarios, context, link);
        Thread thread = new Thread(started::answer, "recourse-job-" + number);
        thread.setDaemon(true);
        thread.start();
        return started;
    }

    void addScenarios(Decoder in) {
        ((SentScenarios) scenarios.source).add(in);
    }

    void assign(Decoder in) {
        int mastersTimestamp = in.integer();
        int[] blocks = in.integers();
        int timestamp = nextTimestamp++;
        if (tickets.isEmpty()) {
            lingeringSince = System.nanoTime();
        }
        tickets.put(timestamp, new Ticket(mastersTimestamp, new AtomicInteger(blocks.length)));
        channels.publish(new Decision<>(timestamp, shipping.readDecision(blocks, in)));
        for (int block : blocks) {
            channels.assign(new Work(timestamp, block));
        }
    }

    void stop() {
        context.stop();
    }

    private void answer() {
        try (channels) {
            Encoder batch = Kind.ANSWERS.message(number);
            for (Optional<Reply<Timed<R>>> reply = channels.receive(); reply.isPresent(); reply = channels.receive()) {
                boolean isLast = add(reply.get(), batch);
                if (isLast
                        || batch.size() > Frame.LARGEST_PAYLOAD / 2
                        || System.nanoTime() - lingeringSince > LINGER_NANOSECONDS) {
                    link.send(batch);
                    batch = Kind.ANSWERS.message(number);
                    lingeringSince = System.nanoTime();
                }
            }
        } catch (RuntimeException | Error failure) {
            // An evaluation has reported itself with its scenario, and stopped the job.
            if (!context.isStopRequested()) {
                link.send(Kind.REFUSAL.message(number).text(Dispatcher.describe(failure)));
            }
        }
    }

    /** Adds an answer to a batch, and returns whether it is the last that its message asked for. */
    private boolean add(Reply<Timed<R>> reply, Encoder batch) {
        int timestamp = reply.work().timestamp();
        Ticket ticket = Objects.requireNonNull(tickets.get(timestamp));
        batch.integer(ticket.mastersTimestamp())
                .integer(reply.work().block())
                .longInteger(reply.value().nanoseconds());
        shipping.writeAnswer(reply.value().answer(), batch);
        if (ticket.unanswered().decrementAndGet() > 0) {
            return false;
        }
        tickets.remove(timestamp);
        channels.retire(timestamp);
        return true;
    }

    /** The job with a stopwatch. A failure is reported at once, from the thread that knows its scenario. */
    private final class Watched implements Job<D, Timed<R>> {
        private final Job<D, R> job;

        Watched(Job<D, R> job) {
            this.job = job;
        }

        @Override
        public int blockCount() {
            return job.blockCount();
        }

        @Override
        public Evaluator<D, Timed<R>> newEvaluator() {
            Evaluator<D, R> evaluator = job.newEvaluator();
            return new Evaluator<>() {
                @Override
                public Optional<Timed<R>> evaluate(Decision<D> decision, int block, BooleanSupplier stop) {
                    long started = System.nanoTime();
                    scenarios.moveTo(shipping.startOfBlock(block));
                    try {
                        return evaluator
                                .evaluate(decision, block, stop)
                                .map(answer -> new Timed<>(answer, System.nanoTime() - started));
                    } catch (RuntimeException | Error failure) {
                        link.send(Kind.FAULT
                                .message(number)
                                .integer(scenarios.current())
                                .text(Dispatcher.describe(failure)));
                        context.stop();
                        return Optional.empty();
                    }
                }

                @Override
                public void close() {
                    evaluator.close();
                }
            };
        }
    }
}
