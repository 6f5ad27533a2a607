package org.recourse.cluster.master;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.recourse.api.wire.Decoder;
import org.recourse.cluster.protocol.Kind;

/** The messages that workers have sent about one job or request. Those that come after it is closed are dropped. */
final class Mailbox implements AutoCloseable {
    private static final long POLL_MILLISECONDS = 20;

    final int number;

    private final Map<Integer, Mailbox> open;
    private final BlockingQueue<Letter> letters = new LinkedBlockingQueue<>();

    record Letter(Peer sender, Kind kind, Decoder body) {}

    Mailbox(int number, Map<Integer, Mailbox> open) {
        this.number = number;
        this.open = open;
    }

    void deliver(Letter letter) {
        letters.add(letter);
    }

    /** Waits a moment only, since the caller also has to watch for a stop and for workers that come and go. */
    Optional<Letter> poll() {
        try {
            return Optional.ofNullable(letters.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        open.remove(number);
    }
}
