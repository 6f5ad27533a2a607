package org.recourse.cluster.protocol;

import java.util.Optional;
import org.recourse.api.SolveException;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/**
 * One message of the event bus. Version and sender come first in every version, so that a mismatch can be reported.
 *
 * @param sequence its number among the sender's frames for this receiver; for a pulse, {@link #PULSE} less their count
 * @param isLast whether it completes a message
 */
public record Frame(String version, String sender, long sequence, boolean isLast, byte[] payload) {
    /** A sign of life, which may be lost or repeated. */
    public static final long PULSE = -1;

    public static final int LARGEST_PAYLOAD = 1 << 20;

    /** Returns the frame, with no more than its sender if it is of another version, or nothing if it is none. */
    public static Optional<Frame> read(byte[] bytes, String ownVersion) {
        try {
            Decoder in = new Decoder(bytes);
            String version = in.text();
            Frame frame = version.equals(ownVersion)
                    ? new Frame(version, in.text(), in.longInteger(), in.flag(), in.bytes())
                    : new Frame(version, in.text(), PULSE, true, new byte[0]);
            return Optional.of(frame).filter(read -> read.payload.length <= LARGEST_PAYLOAD);
        } catch (SolveException malformed) {
            return Optional.empty();
        }
    }

    public boolean isPulse() {
        return sequence <= PULSE;
    }

    /** Returns how many frames other than pulses were sent before this one. */
    public long predecessors() {
        return isPulse() ? PULSE - sequence : sequence;
    }

    public byte[] toBytes() {
        return new Encoder()
                .text(version)
                .text(sender)
                .longInteger(sequence)
                .flag(isLast)
                .bytes(payload)
                .toBytes();
    }
}
