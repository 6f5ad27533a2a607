package org.recourse.commands;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recourse.api.estimation.Interval;

/** Writes one JSON object, in which a number that is not known is null. */
final class Json {
    private final JsonWriter writer;

    @FunctionalInterface
    interface Members {
        void writeTo(Json json);
    }

    private Json(JsonWriter writer) {
        this.writer = writer;
    }

    static String object(Members members) {
        return text(members, "  ");
    }

    static String line(Members members) {
        return text(members, "");
    }

    private static String text(Members members, String indent) {
        StringWriter text = new StringWriter();
        try (JsonWriter writer = new JsonWriter(text)) {
            writer.setIndent(indent);
            new Json(writer).write(members);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** Writes a text, a flag, a number, an interval as {@code [low, high]}, or a list or a map of those. */
    void put(String name, @Nullable Object value) {
        try {
            writer.name(name);
            write(value);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    <T> void putObjects(String name, List<T> items, Function<T, Members> members) {
        put(name, items.stream().map(members).toList());
    }

    private void write(@Nullable Object value) throws IOException {
        if (value instanceof Members members) {
            writer.beginObject();
            members.writeTo(this);
            writer.endObject();
        } else if (value instanceof Map<?, ?> map) {
            writer.beginObject();
            map.forEach((name, member) -> put((String) name, member));
            writer.endObject();
        } else if (value instanceof List<?> items) {
            writer.beginArray();
            for (Object item : items) {
                write(item);
            }
            writer.endArray();
        } else if (value instanceof Interval interval) {
            write(List.of(interval.low(), interval.high()));
        } else if (value instanceof Number number) {
            writer.value(Double.isFinite(number.doubleValue()) ? number : null);
        } else if (value instanceof Boolean flag) {
            writer.value(flag);
        } else {
            writer.value((String) value);
        }
    }
}
