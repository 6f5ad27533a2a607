package org.recourse.api.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Choice;

/** Writes values as bytes, for a {@link Decoder} to read in the same order. Numbers keep every bit. */
public final class Encoder {
    /** The most bytes that one message may hold. */
    public static final int LIMIT = 1 << 29;

    private ByteBuffer buffer = ByteBuffer.allocate(256);

    public Encoder() {}

    public Encoder flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public Encoder integer(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public Encoder longInteger(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Encoder number(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public Encoder bytes(byte[] values) {
        integer(values.length).room(values.length).put(values);
        return this;
    }

    public Encoder integers(int[] values) {
        integer(values.length)
                .room((long) Integer.BYTES * values.length)
                .asIntBuffer()
                .put(values);
        buffer.position(buffer.position() + Integer.BYTES * values.length);
        return this;
    }

    public Encoder numbers(double[] values) {
        integer(values.length)
                .room((long) Double.BYTES * values.length)
                .asDoubleBuffer()
                .put(values);
        buffer.position(buffer.position() + Double.BYTES * values.length);
        return this;
    }

    public Encoder text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public Encoder constant(Enum<?> value) {
        room(1).put((byte) value.ordinal());
        return this;
    }

    /** Writes a list. Each item must take at least one byte. */
    public <T> Encoder list(Collection<T> items, BiConsumer<Encoder, T> writer) {
        integer(items.size());
        items.forEach(item -> writer.accept(this, item));
        return this;
    }

    public Encoder choice(Choice choice) {
        return text(choice.name())
                .list(
                        choice.options().entrySet(),
                        (out, option) -> out.text(option.getKey()).text(option.getValue()));
    }

    public Encoder cut(Cut cut) {
        return integers(cut.groups()).numbers(cut.gradient()).number(cut.constant());
    }

    public Encoder conflict(Conflict conflict) {
        flag(conflict.scenario().isPresent());
        conflict.scenario().ifPresent(this::text);
        return list(conflict.constraints(), Encoder::text);
    }

    public int size() {
        return buffer.position();
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), size());
    }

    private ByteBuffer room(long more) {
        long needed = size() + more;
        if (needed > LIMIT) {
            throw new SolveException("A message for the cluster would exceed " + (LIMIT >> 20)
                    + " MB. Use more workers, so that each has a smaller share, or solve in one process.");
        }
        if (needed > buffer.capacity()) {
            buffer = ByteBuffer.allocate((int) Math.min(LIMIT, Math.max(needed, 2L * buffer.capacity())))
                    .put(buffer.array(), 0, size());
        }
        return buffer;
    }
}
