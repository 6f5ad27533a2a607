package org.recourse.commands.session;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.plugin.Registry;

/** Solving across processes, as the commands see it. Its bundle starts only when a command asks for it. */
@ProviderType
public interface Cluster {
    /**
     * Where a member listens, and whom it trusts.
     *
     * @param address {@code HOST:PORT} for membership, where port 0 is any free one; null to have it chosen
     * @param busPort the event bus's port, or 0 for any free one
     * @param keys the file that {@link #createKeys} wrote, or null for no TLS
     * @param allowed the members' addresses or networks, or none for loopback only
     */
    record Network(
            @Nullable String address, int busPort, @Nullable Path keys, List<String> allowed) {}

    /**
     * How long a master waits.
     *
     * @param silence for a sign of life from a worker, and a worker for one from it
     * @param vacancy for a new worker when it has none
     */
    record Patience(Duration silence, Duration vacancy) {}

    /**
     * What a worker solves with.
     *
     * @param plugins returns those that are installed by now
     * @param digests returns those of the deployed plugins' files, by role and name
     * @param installer installs a jar and reports on it; null if this worker accepts no code
     */
    record Workshop(
            int threads,
            Supplier<Registry> plugins,
            Supplier<Map<String, String>> digests,
            @Nullable Function<Path, String> installer) {}

    /**
     * A worker, and what it has done since it joined.
     *
     * @param share its scenarios in the latest job
     * @param busySeconds the time spent on subproblems, added up over its threads
     * @param load the part of its threads' time that they were busy in the latest job
     * @param setupBytes the part of the bytes sent to it that described programs and jobs
     */
    record Member(
            String name,
            int threads,
            boolean acceptsCode,
            int share,
            double busySeconds,
            double load,
            long setupBytes,
            long bytesSent,
            long bytesReceived,
            long messages) {}

    /**
     * A master's state. The counts run from its start.
     *
     * @param waitingSeconds how long solves have waited for answers
     */
    record Census(String address, List<Member> members, int joined, int lost, double waitingSeconds) {}

    /** The master of a cluster. While it is open, it is the transport named {@code cluster}. */
    @ProviderType
    interface Master extends AutoCloseable {
        /** Starts local worker processes until there are this many. They end with this process. */
        void launch(int count, int threads, Path deployFolder);

        /**
         * Waits until this many workers have joined, or the thread is interrupted.
         *
         * @throws SolveException if a local worker ends
         */
        void awaitWorkers(int count);

        /**
         * Returns these settings with the cluster as their transport, and warns of workers whose plugins differ.
         *
         * @param digests those of the deployed plugins' files, by role and name
         * @throws InputException naming each worker that lacks a chosen plugin
         */
        Settings adopt(Settings settings, Map<String, String> digests);

        /** Offers a bundle to the workers, and returns what became of it, by worker. */
        List<Delivery> deploy(Path jar);

        Census census();

        /** Sets who is told of workers that come and go. */
        void reportTo(Consumer<String> listener);

        @Override
        void close();
    }

    /** What a worker did with a bundle. One that accepts no code is not sent it, which is no failure. */
    record Delivery(String worker, boolean failed, String report) {}

    /**
     * Makes this process a master.
     *
     * @throws InputException if the address cannot be used, or is not loopback and lacks keys or a list of members
     */
    Master lead(Network network, Patience patience);

    /** Serves one master after another at an address, until the thread is interrupted. */
    void serve(String master, Network network, Workshop workshop, Consumer<String> news);

    /** Writes the key and certificate that the members of one cluster share. */
    void createKeys(Path file);
}
