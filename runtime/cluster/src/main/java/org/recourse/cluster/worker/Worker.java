package org.recourse.cluster.worker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Consumer;
import org.recourse.api.InputException;
import org.recourse.api.SolveException;
import org.recourse.cluster.net.Bus;
import org.recourse.cluster.net.Endpoint;
import org.recourse.commands.session.Cluster;

/** A worker process. It waits for a master at one address, serves it until it goes, and waits for the next. */
public final class Worker {
    private static final int RETRY_MILLISECONDS = 200;
    private static final int CONNECT_MILLISECONDS = 2000;

    private final InetSocketAddress master;
    private final Endpoint endpoint;
    private final boolean choosesAddress;
    private final Cluster.Workshop workshop;
    private final String version;
    private final Consumer<String> news;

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
        if (!choosesAddress) {
            requireFree(endpoint.address());
        }
    }

    /** Returns once the thread is interrupted. */
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                news.accept("Waiting for a master at " + Endpoint.text(master) + ".");
                InetAddress route = awaitMaster();
                serve(choosesAddress ? endpoint.at(route) : endpoint);
                Thread.sleep(RETRY_MILLISECONDS);
            }
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
    }

    /** Joining anew for each master leaves nothing of the last one to be merged or cleaned up. */
    private void serve(Endpoint own) throws InterruptedException {
        try (Bus bus = Bus.start(own, master);
                Session session = new Session(bus, workshop, version, news)) {
            news.accept(session.run());
        } catch (SolveException failure) {
            if (!Thread.currentThread().isInterrupted()) {
                news.accept("warning: Cannot join from "
                        + own.address().getAddress().getHostAddress() + ": " + failure.getMessage()
                        + " Check that the master's --allow lists this host, and that the ports are free and open.");
            }
        }
    }

    /** Returns the address of this host from which the master's port answers. */
    private InetAddress awaitMaster() throws InterruptedException {
        while (true) {
            try (Socket probe = new Socket()) {
                probe.connect(master, CONNECT_MILLISECONDS);
                return probe.getLocalAddress();
            } catch (IOException absent) {
                Thread.sleep(RETRY_MILLISECONDS);
            }
        }
    }

    private static void requireFree(InetSocketAddress address) {
        try (ServerSocket trial = new ServerSocket()) {
            trial.bind(address);
        } catch (IOException failure) {
            throw new InputException(
                    "Cannot listen on " + Endpoint.text(address) + ": " + failure.getMessage()
                            + ". Give --bind an address of this host, and a free port or 0.",
                    failure);
        }
    }
}
