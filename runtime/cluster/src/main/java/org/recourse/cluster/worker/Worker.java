package org.recourse.cluster.worker;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.recourse.api.InputException;
import org.recourse.api.SolveException;
import org.recourse.cluster.net.Bus;
import org.recourse.cluster.net.Endpoint;
import org.recourse.cluster.net.Handshake;
import org.recourse.commands.session.Cluster;

/** A worker process. It waits for a master at one address, serves it until it goes, and waits for the next. */
public final class Worker {
    private final InetSocketAddress master;
    private final Endpoint endpoint;
    private final boolean choosesAddress;
    private final Cluster.Workshop workshop;
    private final String version;
    private final Consumer<String> news;
    private String lastWarning = "";

    public Worker(
            String master, Cluster.Network network, Cluster.Workshop workshop, String version, Consumer<String> news) {
        this.master = Endpoint.parse(master);
        this.workshop = workshop;
        this.version = version;
        this.news = news;
        if (this.master.getPort() == 0) {
            throw new InputException("--join needs the port that the master listens on, and 0 is none.");
        }
        choosesAddress = network.address() == null;
        // Until the route to the master is known, the master's own host stands in, and is checked in its place.
        String own =
                choosesAddress ? Endpoint.text(new InetSocketAddress(this.master.getAddress(), 0)) : network.address();
        endpoint = Endpoint.of(new Cluster.Network(own, network.busPort(), network.keys(), network.allowed()));
        endpoint.requireFitFor(this.master.getAddress());
        if (!choosesAddress || this.master.getAddress().isLoopbackAddress()) {
            endpoint.requireFree("--bind");
        }
    }

    /** Returns once the thread is interrupted. */
    public void run() {
        InetAddress bound = choosesAddress ? null : endpoint.address().getAddress();
        Lookout lookout = new Lookout(master, bound, new Handshake(endpoint.keys()), this::warn);
        try {
            while (!Thread.currentThread().isInterrupted()) {
                if (lastWarning.isEmpty()) {
                    news.accept("Waiting for a master at " + Endpoint.text(master) + ".");
                }
                Endpoint own = endpoint.at(lookout.awaitMaster());
                if (isFree(own)) {
                    serve(own);
                }
                Thread.sleep(Lookout.RETRY_MILLISECONDS);
            }
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
    }

    /** Joining anew for each master leaves nothing of the last one to be merged or cleaned up. */
    private void serve(Endpoint own) throws InterruptedException {
        try (Bus bus = Bus.join(own, master);
                Session session = new Session(bus, workshop, version, news)) {
            bus.onRefusal(news);
            news.accept(session.run());
            lastWarning = "";
        } catch (SolveException failure) {
            if (Bus.isMasterGone(failure)) {
                news.accept(Bus.MASTER_GONE);
                lastWarning = "";
            } else if (!Thread.currentThread().isInterrupted()) {
                warn("Cannot join from " + own.address().getAddress().getHostAddress() + ": "
                        + String.valueOf(failure.getMessage()).replaceFirst("[.!]$", "")
                        + ". Check each member's --allow, and that the ports are open.");
            }
        }
    }

    /** A port that is taken now may be free later, so a worker that is already waiting goes on. */
    private boolean isFree(Endpoint own) {
        try {
            own.requireFree("--bind");
            return true;
        } catch (InputException taken) {
            warn(String.valueOf(taken.getMessage()));
            return false;
        }
    }

    /** The worker keeps trying, and says each thing once. */
    private void warn(String warning) {
        if (!warning.equals(lastWarning)) {
            lastWarning = warning;
            news.accept("warning: " + warning);
        }
    }
}
