package org.recourse.cluster.net;

import com.hazelcast.config.Config;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.recourse.api.SolveException;

/** One member's place on the clustered event bus. Bytes from one member to another arrive in order, or not at all. */
public final class Bus implements AutoCloseable {

    public static final String MASTER_GONE = "The master has gone.";

    static final boolean IS_TRACED = Boolean.getBoolean("recourse.trace");

    /** Held here, since a logger that nobody refers to forgets its level. */
    private static final List<Logger> LOGGERS = Stream.of("io.vertx", "io.netty", "com.hazelcast")
            .map(Logger::getLogger)
            .toList();

    private static final int START_SECONDS = 30;
    private static final int CLOSE_SECONDS = 5;
    private static final int LOOK_MILLISECONDS = 200;

    private final Gate gate;
    final Membership membership;
    private final Vertx vertx;
    private final Context context;

    private static final class MasterGone extends Exception {
        private static final long serialVersionUID = 1;

        MasterGone() {
            super(MASTER_GONE);
        }
    }

    private Bus(Gate gate, Membership membership, Vertx vertx) {
        this.gate = gate;
        this.membership = membership;
        this.vertx = vertx;
        context = vertx.getOrCreateContext();
    }

    /**
     * Founds a cluster, whose workers may be silent for this long.
     *
     * @throws SolveException if a port cannot be bound
     */
    public static Bus found(Endpoint endpoint, Duration silence) {
        return start(endpoint, new Gate(endpoint), () -> MembershipConfig.forMaster(endpoint.address(), silence));
    }

    /**
     * Joins a master.
     *
     * @throws SolveException if a port cannot be bound, or the master does not admit this member
     */
    public static Bus join(Endpoint endpoint, InetSocketAddress master) {
        return start(endpoint, new Gate(endpoint), () -> MembershipConfig.forWorker(endpoint.address(), master));
    }

    static Bus start(Endpoint endpoint, Gate gate, Supplier<Config> config) {
        // Vert.x's own resolver would open a UDP socket on every interface.
        System.setProperty("vertx.disableDnsResolver", "true");
        LOGGERS.forEach(logger -> logger.setLevel(IS_TRACED ? Level.INFO : Level.OFF));
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        // Both libraries find their own parts through this loader, and their threads inherit it.
        thread.setContextClassLoader(Bus.class.getClassLoader());
        Membership membership = null;
        try {
            membership = new Membership(config.get(), gate);
            return new Bus(gate, membership, startVertx(endpoint, membership));
        } catch (RuntimeException failure) {
            if (membership != null) {
                membership.close();
            }
            throw new SolveException(rootCause(failure), failure);
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    /** Returns whether a failure came of the master's leaving, which is nobody's fault. */
    public static boolean isMasterGone(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null ? isMasterGone(cause) : failure instanceof MasterGone;
    }

    public String id() {
        return membership.id();
    }

    public InetSocketAddress address() {
        return membership.address();
    }

    /** Hands whatever is sent to an address to a listener, which must not block. */
    public void listen(String address, Consumer<byte[]> listener) {
        await(
                vertx.eventBus()
                        .consumer(address, message -> {
                            if (message.body() instanceof Buffer bytes) {
                                listener.accept(bytes.getBytes());
                            }
                        })
                        .completion(),
                membership);
    }

    public void send(String address, byte[] bytes) {
        context.runOnContext(ignored -> vertx.eventBus().send(address, Buffer.buffer(bytes)));
    }

    public void onDeparture(Consumer<String> listener) {
        membership.onDeparture(listener);
    }

    /** Sets who is told of the hosts that are turned away. */
    public void onRefusal(Consumer<String> listener) {
        gate.reportTo(listener);
    }

    public boolean hasMaster() {
        return membership.hasMaster();
    }

    public void expel(String member) {
        vertx.executeBlocking(() -> {
            membership.expel(member);
            return member;
        });
    }

    /** Leaves without asking the others, who may be gone or frozen. */
    @Override
    public void close() {
        membership.close();
        vertx.close()
                .otherwiseEmpty()
                .toCompletionStage()
                .toCompletableFuture()
                .completeOnTimeout(null, CLOSE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private static Vertx startVertx(Endpoint endpoint, Membership membership) {
        io.vertx.core.Future<Vertx> starting = Vertx.builder()
                .with(options(endpoint))
                .withClusterManager(membership.manager())
                .buildClustered();
        try {
            return await(starting, membership);
        } catch (RuntimeException failure) {
            // If it starts after all, it would keep its port.
            starting.onSuccess(Vertx::close);
            throw failure;
        }
    }

    private static VertxOptions options(Endpoint endpoint) {
        VertxOptions options = new VertxOptions().setEventLoopPoolSize(1).setUseDaemonThread(true);
        options.getFileSystemOptions().setFileCachingEnabled(false).setClassPathResolvingEnabled(false);
        options.getEventBusOptions()
                .setHost(endpoint.address().getAddress().getHostAddress())
                .setPort(endpoint.busPort())
                // The links judge silence. Vert.x would close the connection after 20 s, whatever the user allows.
                .setClusterPingReplyInterval(Duration.ofDays(365).toMillis())
                .setTrustAll(false);
        Keys keys = endpoint.keys();
        if (keys != null) {
            keys.protect(options.getEventBusOptions());
        }
        return options;
    }

    /** Gives up as soon as the master goes, since the next one may already be waiting for this member. */
    private static <T> T await(io.vertx.core.Future<T> future, Membership membership) {
        CompletableFuture<T> result =
                future.toCompletionStage().toCompletableFuture().orTimeout(START_SECONDS, TimeUnit.SECONDS);
        try {
            while (!result.isDone()) {
                if (!membership.hasMaster()) {
                    throw new SolveException(MASTER_GONE, new MasterGone());
                }
                result.copy()
                        .completeOnTimeout(null, LOOK_MILLISECONDS, TimeUnit.MILLISECONDS)
                        .join();
            }
            return result.join();
        } catch (CompletionException failure) {
            throw new SolveException(rootCause(failure), failure);
        }
    }

    private static String rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null ? rootCause(cause) : Objects.requireNonNullElse(failure.getMessage(), "no answer in time");
    }
}
