package org.recourse.cluster.worker;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.recourse.api.InputException;
import org.recourse.api.SolveException;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.cluster.net.Bus;
import org.recourse.cluster.protocol.Frame;
import org.recourse.cluster.protocol.Link;
import org.recourse.commands.session.Cluster;

/** A worker's time with one master: it sends signs of life, watches for the master's, and passes messages on. */
final class Session implements AutoCloseable {
    private static final int PULSES_UNTIL_WARNING = 20;

    private final Bus bus;
    private final Cluster.Workshop workshop;
    private final String version;
    private final Consumer<String> news;
    private final String name;
    private final Link link;
    private final Dispatcher dispatcher;
    private final AtomicInteger silentPulses = new AtomicInteger();

    /** Completes with the reason for which the session ends. */
    private final CompletableFuture<String> end = new CompletableFuture<>();

    private volatile String master = "";
    private volatile long silenceMilliseconds = 15_000;

    Session(Bus bus, Cluster.Workshop workshop, String version, Consumer<String> news) {
        this.bus = bus;
        this.workshop = workshop;
        this.version = version;
        this.news = news;
        name = ProcessHandle.current().pid() + "@" + bus.address().getAddress().getHostAddress();
        link = new Link(version, bus.id(), bytes -> bus.send(Link.MASTER, bytes));
        dispatcher = new Dispatcher(link, workshop, news);
    }

    /**
     * Serves until the master goes, and says how it went.
     *
     * @throws InputException if the master is of another version
     */
    String run() throws InterruptedException {
        bus.onDeparture(member -> checkMaster());
        bus.listen(bus.id(), bytes -> Frame.read(bytes, version).ifPresent(this::receive));
        while (true) {
            link.pulse(new Encoder().text(name).integer(workshop.threads()).flag(workshop.installer() != null));
            try {
                return end.get(Link.PULSE_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (ExecutionException mismatch) {
                throw (InputException) Objects.requireNonNull(mismatch.getCause());
            } catch (TimeoutException running) {
                // The master may have gone before there was a listener.
                checkMaster();
                countSilence();
            }
        }
    }

    @Override
    public void close() {
        dispatcher.close();
    }

    private void checkMaster() {
        if (!bus.hasMaster()) {
            end.complete(Bus.MASTER_GONE);
        }
    }

    private void countSilence() {
        int pulses = silentPulses.incrementAndGet();
        if (master.isEmpty() && pulses == PULSES_UNTIL_WARNING) {
            news.accept("warning: The master does not answer on the event bus. Check that the --bus-port of each is"
                    + " open to the other.");
        }
        if ((long) pulses * Link.PULSE_MILLISECONDS > silenceMilliseconds) {
            end.complete("The master has not answered for " + silenceMilliseconds / 1000 + " s.");
        }
    }

    private void receive(Frame frame) {
        if (!frame.version().equals(version)) {
            end.completeExceptionally(new InputException("The master has version " + frame.version()
                    + ", and this worker " + version + ". Install the same Recourse on every host."));
            return;
        }
        if (master.isEmpty()) {
            master = frame.sender();
            news.accept("Joined as worker " + name + ".");
        }
        if (frame.sender().equals(master)) {
            silentPulses.set(0);
            try {
                if (frame.isPulse()) {
                    silenceMilliseconds = new Decoder(frame.payload()).longInteger();
                }
                link.receive(frame).ifPresent(dispatcher::post);
            } catch (SolveException broken) {
                end.complete("The link to the master broke: " + broken.getMessage() + ".");
            }
        }
    }
}
