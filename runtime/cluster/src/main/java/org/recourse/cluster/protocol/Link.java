package org.recourse.cluster.protocol;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.recourse.api.SolveException;
import org.recourse.api.wire.Encoder;

/** One end of the conversation of a master and a worker. It splits messages into frames, and takes each frame once. */
public final class Link {
    public static final int PROTOCOL = 6;

    /** The master's address on the event bus. A worker's is its member id. */
    public static final String MASTER = "recourse.master";

    public static final int PULSE_MILLISECONDS = 500;

    private final String version;
    private final String sender;
    private final Consumer<byte[]> wire;
    private final Object receiving = new Object();
    private ByteArrayOutputStream partial = new ByteArrayOutputStream();
    private long sent;
    private long received;

    public Link(String version, String sender, Consumer<byte[]> wire) {
        this.version = version;
        this.sender = sender;
        this.wire = wire;
    }

    /** A pulse counts the frames before it, or the loss of the last one would leave both ends waiting for ever. */
    public synchronized void pulse(Encoder greeting) {
        wire.accept(new Frame(version, sender, Frame.PULSE - sent, true, greeting.toBytes()).toBytes());
    }

    public synchronized void send(Encoder message) {
        byte[] bytes = message.toBytes();
        for (int start = 0; start < bytes.length; start += Frame.LARGEST_PAYLOAD) {
            int end = Math.min(bytes.length, start + Frame.LARGEST_PAYLOAD);
            wire.accept(new Frame(version, sender, sent++, end == bytes.length, Arrays.copyOfRange(bytes, start, end))
                    .toBytes());
        }
    }

    /**
     * Takes a frame, and returns the message that it completes. A repeated frame and a pulse complete none.
     *
     * @throws SolveException if a frame before it was lost or the message is too large, which ends the link's use
     */
    public Optional<byte[]> receive(Frame frame) {
        synchronized (receiving) {
            if (frame.predecessors() > received) {
                throw new SolveException("a message was lost");
            }
            if (frame.sequence() < received) {
                return Optional.empty();
            }
            if (partial.size() + frame.payload().length > Encoder.LIMIT) {
                throw new SolveException("a message was too large");
            }
            received++;
            partial.writeBytes(frame.payload());
            if (!frame.isLast()) {
                return Optional.empty();
            }
            byte[] message = partial.toByteArray();
            partial = new ByteArrayOutputStream();
            return Optional.of(message);
        }
    }
}
