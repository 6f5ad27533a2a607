package org.recourse.cluster.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.JobFactory;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.wire.Decoder;
import org.recourse.cluster.protocol.Kind;
import org.recourse.cluster.protocol.Link;
import org.recourse.cluster.protocol.Parcels;
import org.recourse.cluster.protocol.ProgramCodec;
import org.recourse.commands.session.Cluster;

/** Carries out a master's messages in order, on a thread of its own, so that a large program delays no pulse. */
public final class Dispatcher implements AutoCloseable {
    private final Link link;
    private final Cluster.Workshop workshop;
    private final Consumer<String> news;
    private final Parcels parcels = new Parcels();
    private final Map<Integer, WorkerJob<?, ?>> jobs = new ConcurrentHashMap<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread created = new Thread(task, "recourse-dispatcher");
        created.setDaemon(true);
        return created;
    });
    private volatile boolean closed;

    public Dispatcher(Link link, Cluster.Workshop workshop, Consumer<String> news) {
        this.link = link;
        this.workshop = workshop;
        this.news = news;
    }

    public synchronized void post(byte[] message) {
        if (!closed) {
            thread.execute(() -> handle(new Decoder(message)));
        }
    }

    /** Drops every job. */
    @Override
    public synchronized void close() {
        closed = true;
        thread.shutdownNow();
        jobs.values().forEach(WorkerJob::stop);
    }

    /** Words a failure for the master's user. Those of the API say all there is to say. */
    static String describe(Throwable failure) {
        if (failure instanceof InputException || failure instanceof SolveException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "It is out of memory. Allow more, as with JAVA_OPTS=-Xmx8g, or use more workers.";
        }
        return failure
                + Arrays.stream(failure.getStackTrace())
                        .findFirst()
                        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                        .orElse("")
                + ".";
    }

    private void handle(Decoder in) {
        Kind kind = in.constant(Kind.values());
        int number = in.integer();
        // The work that follows a job which was refused or closed finds none, and is dropped.
        Optional<WorkerJob<?, ?>> job =
                Optional.ofNullable(kind == Kind.CLOSE ? jobs.remove(number) : jobs.get(number));
        try {
            switch (kind) {
                case OPEN -> open(number, in);
                case SCENARIOS -> job.ifPresent(open -> open.addScenarios(in));
                case WORK -> job.ifPresent(open -> open.assign(in));
                case CLOSE -> job.ifPresent(WorkerJob::stop);
                case CHECK -> link.send(Kind.DONE.message(number).text(check(in)));
                case DEPLOY -> link.send(Kind.DONE.message(number).text(install(in.text(), in.bytes())));
                default -> throw new SolveException("It was sent a message that only a worker sends.");
            }
        } catch (RuntimeException | Error failure) {
            Optional.ofNullable(jobs.remove(number)).ifPresent(WorkerJob::stop);
            link.send(Kind.REFUSAL.message(number).text(describe(failure)));
        }
    }

    private void open(int number, Decoder in) {
        ProgramCodec.Arrival arrival = ProgramCodec.read(in, parcels);
        Registry registry = workshop.plugins().get();
        WatchedScenarios scenarios = new WatchedScenarios(arrival.scenarios().apply(registry));
        WorkerContext context = new WorkerContext(
                registry, Settings.defaults().withThreads(workshop.threads()).withSeed(in.longInteger()), news);
        Job<?, ?> rebuilt = context.select(JobFactory.ROLE, in.text())
                .plugin()
                .rebuild(new Program(arrival.core(), scenarios), in, context);
        WorkerJob<?, ?> job = WorkerJob.start(number, rebuilt, scenarios, context, link);
        jobs.put(number, job);
        if (closed) {
            job.stop();
        }
    }

    /** Requires the chosen plugins, and names the deployed ones that differ from the master's. */
    private String check(Decoder in) {
        Registry registry = workshop.plugins().get();
        in.list(item -> registry.select(Kind.workersRoles().get(item.integer()), item.choice()));
        Map<String, String> own = workshop.digests().get();
        return in.list(item -> Map.entry(item.text(), item.text())).stream()
                .filter(masters -> !masters.getValue().equals(own.getOrDefault(masters.getKey(), masters.getValue())))
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(" and the "));
    }

    private String install(String name, byte[] bytes) {
        Function<Path, String> installer = workshop.installer();
        if (installer == null) {
            throw new InputException("It was started without --accept-code.");
        }
        if (!name.matches("[^./\\\\:][^/\\\\:]*\\.jar")) {
            throw new InputException("'" + name + "' is not the plain name of a jar.");
        }
        try {
            Path folder = Files.createTempDirectory("recourse-bundle");
            Path jar = folder.resolve(name);
            try {
                String report = installer.apply(Files.write(jar, bytes));
                news.accept(report);
                return report;
            } finally {
                Files.deleteIfExists(jar);
                Files.delete(folder);
            }
        } catch (IOException failure) {
            throw new SolveException("It cannot write a temporary file: " + failure.getMessage(), failure);
        }
    }
}
