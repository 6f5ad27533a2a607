package org.recourse.cluster.protocol;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.recourse.api.SolveException;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/**
 * The large parts of the latest programs, which both ends of a link remember, so that each travels once. The sender
 * says in which slot the receiver is to keep each part.
 */
public final class Parcels {
    private static final int SLOTS = 8;
    private static final int WORTH_KEEPING = 256;
    private static final int NO_SLOT = -1;

    private final Map<ByteBuffer, Integer> slotsByAge = new LinkedHashMap<>(SLOTS, 1, true);
    private final Map<Integer, byte[]> kept = new HashMap<>();

    public void write(byte[] part, Encoder out) {
        if (part.length < WORTH_KEEPING) {
            out.integer(NO_SLOT).flag(true).bytes(part);
            return;
        }
        Integer known = slotsByAge.get(ByteBuffer.wrap(part));
        if (known != null) {
            out.integer(known).flag(false);
            return;
        }
        int slot = slotsByAge.size();
        if (slot == SLOTS) {
            Iterator<Integer> oldest = slotsByAge.values().iterator();
            slot = oldest.next();
            oldest.remove();
        }
        out.integer(slot).flag(true).bytes(part);
        slotsByAge.put(ByteBuffer.wrap(part), slot);
    }

    public byte[] read(Decoder in) {
        int slot = in.integer();
        if (in.flag()) {
            kept.put(Math.floorMod(slot, SLOTS + 1), in.bytes());
        }
        byte[] part = kept.get(Math.floorMod(slot, SLOTS + 1));
        if (part == null) {
            throw new SolveException("The master refers to a part of the program that it has not sent.");
        }
        return part;
    }
}
