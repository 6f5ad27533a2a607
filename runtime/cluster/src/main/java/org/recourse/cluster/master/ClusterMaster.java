package org.recourse.cluster.master;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.execution.Transport;
import org.recourse.api.plugin.Role;
import org.recourse.api.wire.Encoder;
import org.recourse.cluster.net.Bus;
import org.recourse.cluster.net.Endpoint;
import org.recourse.cluster.protocol.Kind;
import org.recourse.cluster.protocol.Link;
import org.recourse.commands.session.Cluster;

/** A running master: its place on the bus, its workers, and the transport that leads to them. */
public final class ClusterMaster implements Cluster.Master {
    /** Holds back every message, in each direction, to show what a slow network costs. */
    private static final long DELAY_MILLISECONDS = Long.getLong("recourse.cluster.delay", 0);

    private static final long LARGEST_JAR = 256L << 20;

    private final Bus bus;
    private final Roster roster;
    private final LocalWorkers local;
    private final ClusterTransport transport;
    private final ServiceRegistration<Transport> registration;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "recourse-pulse");
        thread.setDaemon(true);
        return thread;
    });

    private record Response(boolean isRefusal, String text) {}

    @SuppressWarnings("FutureReturnValueIgnored") // The pulse ends with the clock.
    public ClusterMaster(Endpoint endpoint, Cluster.Patience patience, String version, BundleContext context) {
        endpoint.requireFree("--listen");
        try {
            bus = Bus.found(endpoint, patience.silence());
        } catch (SolveException failure) {
            throw new InputException(
                    "Cannot start the cluster: " + failure.getMessage()
                            + ". Check that the ports of --listen and --bus-port are free.",
                    failure);
        }
        roster = new Roster(
                version,
                patience,
                new Roster.Switchboard(
                        bus.id(), (worker, bytes) -> delayed(() -> bus.send(worker, bytes)), bus::expel));
        bus.onDeparture(member -> roster.dismiss(member, "its connection has closed"));
        bus.listen(Link.MASTER, bytes -> delayed(() -> roster.receive(bytes)));
        clock.scheduleWithFixedDelay(roster::pulse, 0, Link.PULSE_MILLISECONDS, TimeUnit.MILLISECONDS);
        local = new LocalWorkers(endpoint, bus.address());
        transport = new ClusterTransport(roster);
        registration = context.registerService(Transport.class, transport, null);
    }

    @Override
    public void launch(int count, int threads, Path deployFolder) {
        local.launch(count, threads, deployFolder);
    }

    @Override
    public void awaitWorkers(int count) {
        try {
            while (roster.present().size() < count) {
                local.requireRunning();
                Thread.sleep(20);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public Settings adopt(Settings settings, Map<String, String> digests) {
        roster.restartVacancy();
        List<Role<?>> roles = Kind.workersRoles();
        List<Role<?>> chosen =
                roles.stream().filter(settings.choices()::containsKey).toList();
        Consumer<Encoder> check = out -> out.list(
                        chosen,
                        (item, role) -> item.integer(roles.indexOf(role))
                                .choice(Objects.requireNonNull(
                                        settings.choices().get(role))))
                .list(
                        digests.entrySet(),
                        (item, digest) -> item.text(digest.getKey()).text(digest.getValue()));
        List<Peer> asked = chosen.isEmpty() && digests.isEmpty() ? List.of() : roster.present();
        List<String> refusals = new ArrayList<>();
        ask(asked, Kind.CHECK, check).forEach((worker, response) -> {
            if (response.isRefusal()) {
                refusals.add("Worker " + worker.name + " cannot take part. " + response.text());
            } else if (!response.text().isEmpty()) {
                roster.tell("warning: Worker " + worker.name + " has another version of the " + response.text()
                        + ". Send the file again with 'deploy --cluster'. If the worker does not take it, replace the"
                        + " old file in its deploy folder.");
            }
        });
        if (!refusals.isEmpty()) {
            throw new InputException(String.join("\n", refusals)
                    + "\nPut the bundle in each worker's deploy folder, or send it with 'deploy --cluster'.");
        }
        return settings.with(Transport.ROLE, transport.name());
    }

    @Override
    public List<Cluster.Delivery> deploy(Path jar) {
        byte[] bytes = read(jar);
        List<Peer> workers = roster.present();
        Map<Peer, Response> responses = ask(
                workers.stream().filter(worker -> worker.acceptsCode).toList(),
                Kind.DEPLOY,
                out -> out.text(String.valueOf(jar.getFileName())).bytes(bytes));
        return workers.stream()
                .map(worker -> {
                    Response response = responses.getOrDefault(
                            worker,
                            worker.acceptsCode
                                    ? new Response(true, "It did not answer.")
                                    : new Response(false, "Not sent, since it was started without --accept-code."));
                    return new Cluster.Delivery(worker.name, response.isRefusal(), response.text());
                })
                .toList();
    }

    @Override
    public Cluster.Census census() {
        return roster.census(Endpoint.text(bus.address()), transport.waitingSeconds());
    }

    @Override
    public void reportTo(Consumer<String> listener) {
        roster.reportTo(listener);
        bus.onRefusal(roster::tell);
    }

    @Override
    public void close() {
        registration.unregister();
        roster.reportTo(ignored -> {});
        local.close();
        clock.shutdownNow();
        bus.close();
    }

    /** Sends a request, and waits for each worker that stays to answer it. */
    private Map<Peer, Response> ask(List<Peer> workers, Kind kind, Consumer<Encoder> body) {
        Map<Peer, Response> responses = new LinkedHashMap<>();
        try (Mailbox mailbox = roster.openMailbox()) {
            Encoder request = kind.message(mailbox.number);
            body.accept(request);
            workers.forEach(worker -> worker.send(request));
            while (!Thread.currentThread().isInterrupted()
                    && workers.stream()
                            .anyMatch(worker -> !responses.containsKey(worker)
                                    && roster.present().contains(worker))) {
                mailbox.poll()
                        .ifPresent(letter -> responses.put(
                                letter.sender(),
                                new Response(
                                        letter.kind() != Kind.DONE,
                                        letter.body().text())));
            }
        }
        return responses;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A message has no result.
    private void delayed(Runnable delivery) {
        if (DELAY_MILLISECONDS > 0) {
            clock.schedule(delivery, DELAY_MILLISECONDS, TimeUnit.MILLISECONDS);
        } else {
            delivery.run();
        }
    }

    private static byte[] read(Path jar) {
        try {
            if (Files.size(jar) > LARGEST_JAR) {
                throw new InputException(jar + " is larger than " + (LARGEST_JAR >> 20)
                        + " MB. Copy it to each worker's deploy folder.");
            }
            return Files.readAllBytes(jar);
        } catch (IOException failure) {
            throw new InputException(jar + " cannot be read. Check its permissions.", failure);
        }
    }
}
