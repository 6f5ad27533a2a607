package org.recourse.commands;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.commands.session.Cluster;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make this process a master. It stays one to its end, so a shell's later commands need none. */
final class ClusterOptions {
    private static final int MOST_LOCAL_WORKERS = 256;
    private static final int USUAL_SILENCE = 20;
    private static final int USUAL_VACANCY = 30;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "Solve on N local processes, with --threads each (default: the cores shared out).")
    @Nullable
    Integer workers;

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Solve on the workers that join here.")
    @Nullable
    String listen;

    @Option(
            names = "--wait-for",
            paramLabel = "N",
            description = "Begin once N workers have joined (default: 1, or all local ones).")
    @Nullable
    Integer waitFor;

    @Option(
            names = "--worker-timeout",
            paramLabel = "SECONDS",
            description = "Give up on a worker that is silent for this long (default: " + USUAL_SILENCE + ").")
    @Nullable
    Integer silence;

    @Option(
            names = "--worker-wait",
            paramLabel = "SECONDS",
            description = "Fail when no worker is left for this long (default: " + USUAL_VACANCY + ").")
    @Nullable
    Integer vacancy;

    @Mixin
    final NetworkOptions network = new NetworkOptions();

    /**
     * Starts the master and its local workers if these options ask for it, and waits for workers.
     *
     * @param threads those of each local worker, if the user has said
     * @return the process's master, if it has one by now
     */
    Optional<Cluster.Master> apply(Host host, @Nullable Integer threads, Console console) {
        check(host.master().isPresent());
        if (host.master().isEmpty() && (workers != null || listen != null)) {
            Cluster.Patience patience = new Cluster.Patience(
                    Duration.ofSeconds(Objects.requireNonNullElse(silence, USUAL_SILENCE)),
                    Duration.ofSeconds(Objects.requireNonNullElse(vacancy, USUAL_VACANCY)));
            host.lead(network.at(listen), patience);
        }
        host.master()
                .ifPresent(master -> gather(master, threads, host.deployments().folder(), console));
        return host.master();
    }

    private void gather(Cluster.Master master, @Nullable Integer threads, Path deployFolder, Console console) {
        master.reportTo(console::tell);
        int wanted = Objects.requireNonNullElse(waitFor, Objects.requireNonNullElse(workers, listen == null ? 0 : 1));
        if (listen != null) {
            console.tell("Listening on " + master.census().address()
                    + (wanted > 0 ? ", and waiting for " + Text.count(wanted, "worker") + "." : "."));
        }
        if (workers != null) {
            int share = Math.max(1, Runtime.getRuntime().availableProcessors() / workers);
            master.launch(workers, Objects.requireNonNullElse(threads, share), deployFolder);
        }
        master.awaitWorkers(wanted);
    }

    private void check(boolean isMaster) {
        require(
                workers == null || (workers >= 1 && workers <= MOST_LOCAL_WORKERS),
                "--workers is " + workers + ". It must be from 1 to " + MOST_LOCAL_WORKERS + ".");
        require(waitFor == null || waitFor >= 0, "--wait-for is " + waitFor + ". It must be at least 0.");
        require(silence == null || silence >= 2, "--worker-timeout is " + silence + ". It must be at least 2.");
        require(vacancy == null || vacancy >= 0, "--worker-wait is " + vacancy + ". It must be at least 0.");
        boolean configures = network.isGiven() || silence != null || vacancy != null;
        if (isMaster) {
            require(
                    listen == null && !configures,
                    "This shell is a master already. Give only --workers or --wait-for, or start a new shell.");
        } else if (listen == null) {
            require(
                    workers != null || (!configures && waitFor == null),
                    "The options for a cluster need --workers N or --listen HOST:PORT. Add one of them.");
            require(
                    waitFor == null || workers == null || waitFor <= workers,
                    "--wait-for is more than --workers. Add --listen HOST:PORT, so that others can join.");
        }
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new InputException(fault);
        }
    }
}
