package org.recourse.api.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Choice;

/**
 * Reads what an {@link Encoder} wrote. Every length is checked against the bytes that are left before anything is
 * allocated, and a message that does not fit gives a {@link SolveException}.
 */
public final class Decoder {
    private final ByteBuffer buffer;

    public Decoder(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    public boolean flag() {
        return holding(1).get() != 0;
    }

    public int integer() {
        return holding(Integer.BYTES).getInt();
    }

    public long longInteger() {
        return holding(Long.BYTES).getLong();
    }

    public double number() {
        return holding(Double.BYTES).getDouble();
    }

    public byte[] bytes() {
        byte[] values = new byte[length(1)];
        buffer.get(values);
        return values;
    }

    public int[] integers() {
        int[] values = new int[length(Integer.BYTES)];
        buffer.asIntBuffer().get(values);
        buffer.position(buffer.position() + Integer.BYTES * values.length);
        return values;
    }

    public double[] numbers() {
        double[] values = new double[length(Double.BYTES)];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + Double.BYTES * values.length);
        return values;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <T extends Enum<T>> T constant(T[] values) {
        int ordinal = holding(1).get();
        if (ordinal < 0 || ordinal >= values.length) {
            throw malformed();
        }
        return values[ordinal];
    }

    public <T> List<T> list(Function<Decoder, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = length(1); left > 0; left--) {
            items.add(reader.apply(this));
        }
        return items;
    }

    public Choice choice() {
        String name = text();
        Map<String, String> options = new LinkedHashMap<>();
        for (int left = length(1); left > 0; left--) {
            options.put(text(), text());
        }
        return new Choice(name, options);
    }

    public Cut cut() {
        return new Cut(integers(), numbers(), number());
    }

    public Conflict conflict() {
        return new Conflict(flag() ? Optional.of(text()) : Optional.empty(), list(Decoder::text));
    }

    public boolean hasMore() {
        return buffer.hasRemaining();
    }

    private int length(int bytesEach) {
        int length = integer();
        holding((long) length * bytesEach);
        return length;
    }

    private ByteBuffer holding(long bytes) {
        if (bytes < 0 || bytes > buffer.remaining()) {
            throw malformed();
        }
        return buffer;
    }

    private static SolveException malformed() {
        return new SolveException("A message from the cluster is malformed. Run the same bundles on every member.");
    }
}
