package org.recourse.cluster.net;

import com.hazelcast.nio.MemberSocketInterceptor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hazelcast reads no byte of a connection until the other end is known to be a listed host with the keys. */
final class Gate implements MemberSocketInterceptor {
    /** A scan of the network must fill neither the memory nor the terminal. */
    private static final int MOST_WARNINGS = 100;

    /** One host must not take all the threads that shake hands. A worker that is turned away calls again. */
    static final int MOST_HANDSHAKES = 128;

    private final Map<InetAddress, Integer> handshakes = new ConcurrentHashMap<>();
    private final AllowList allowed;
    private final Handshake handshake;
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable Consumer<String> listener;

    Gate(Endpoint endpoint) {
        allowed = endpoint.allowed();
        handshake = new Handshake(endpoint.keys());
    }

    /** Sets who is told of refusals, once for each host and reason. The first listener also hears of earlier ones. */
    synchronized void reportTo(Consumer<String> next) {
        if (listener == null) {
            warnings.forEach(next);
        }
        listener = next;
    }

    @Override
    public void init(Properties unused) {}

    @Override
    public void onAccept(Socket socket) throws IOException {
        try {
            check(socket, false);
        } catch (Handshake.Mismatch refusal) {
            warn("warning: A worker at " + socket.getInetAddress().getHostAddress() + " is refused: "
                    + refusal.getMessage());
            throw refusal;
        }
    }

    @Override
    public void onConnect(Socket socket) throws IOException {
        check(socket, true);
    }

    private void check(Socket socket, boolean isCaller) throws IOException {
        if (!allowed.admits(socket.getInetAddress())) {
            throw new Handshake.Mismatch("--allow leaves it out. List it there if it is one of yours.");
        }
        InetAddress host = socket.getInetAddress();
        try {
            if (handshakes.merge(host, 1, Integer::sum) > MOST_HANDSHAKES && !isCaller) {
                throw new IOException("Too many calls at once.");
            }
            handshake.perform(socket, isCaller);
        } finally {
            handshakes.computeIfPresent(host, (same, open) -> open == 1 ? null : open - 1);
        }
    }

    private synchronized void warn(String warning) {
        if (warnings.size() < MOST_WARNINGS && warnings.add(warning) && listener != null) {
            listener.accept(warning);
        }
    }
}
