package org.recourse.cluster.worker;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recourse.cluster.net.Endpoint;
import org.recourse.cluster.net.Handshake;

/** Watches an address until a master is there that admits this worker, and says why one does not. */
final class Lookout {
    static final int RETRY_MILLISECONDS = 200;

    private static final int CONNECT_MILLISECONDS = 2000;

    /** The pause once it is clear that something must be mended first. */
    private static final int REFUSED_MILLISECONDS = 2000;

    /** A master that is just ending fails a call too, but not again and again. */
    private static final int FAILURES_UNTIL_WARNING = 5;

    private final InetSocketAddress master;
    private final @Nullable InetAddress own;
    private final Handshake handshake;
    private final Consumer<String> warner;

    /** Without an address of its own, it calls from the one that the system chooses. */
    Lookout(InetSocketAddress master, @Nullable InetAddress own, Handshake handshake, Consumer<String> warner) {
        this.master = master;
        this.own = own;
        this.handshake = handshake;
        this.warner = warner;
    }

    /** Returns the address of this host at which the master admits it. */
    InetAddress awaitMaster() throws InterruptedException {
        String subject = "The master at " + Endpoint.text(master);
        int failures = 0;
        InetAddress route = own;
        while (true) {
            boolean isConnected = false;
            // Unlike a plain socket, a channel's gives way to an interrupt.
            try (SocketChannel channel = SocketChannel.open()) {
                Socket probe = channel.socket();
                if (own != null) {
                    probe.bind(new InetSocketAddress(own, 0));
                }
                probe.connect(master, CONNECT_MILLISECONDS);
                isConnected = true;
                if (route == null) {
                    // An earlier warning could not name this host's address.
                    failures = 0;
                }
                route = probe.getLocalAddress();
                handshake.perform(probe, true);
                return route;
            } catch (Handshake.Mismatch mismatch) {
                warner.accept(subject + " cannot be joined: " + mismatch.getMessage());
                failures = FAILURES_UNTIL_WARNING;
            } catch (ConnectException | ClosedByInterruptException noMasterYet) {
                failures = 0;
            } catch (IOException failure) {
                if (++failures == FAILURES_UNTIL_WARNING) {
                    warner.accept(subject + explanation(failure, isConnected, route));
                }
            }
            Thread.sleep(failures < FAILURES_UNTIL_WARNING ? RETRY_MILLISECONDS : REFUSED_MILLISECONDS);
        }
    }

    private static String explanation(IOException failure, boolean isConnected, @Nullable InetAddress route) {
        // A master may hang up before connecting has returned, and only the system's words tell that apart.
        if (!isConnected && !String.valueOf(failure.getMessage()).contains("reset")) {
            return " cannot be reached: " + failure.getMessage() + ". Check --join, --bind and the network.";
        }
        return failure instanceof SocketTimeoutException
                ? " does not answer. Check that this is the port of a Recourse master."
                : " hangs up. Check that its --allow lists " + (route == null ? "this host" : route.getHostAddress())
                        + ".";
    }
}
