package org.recourse.shell;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;

/** Shows a value that a command returned as the text that the command printed for it. */
final class Display implements Converter {
    private static final Pattern CONTROL = Pattern.compile("\r(?!\n)|[\\p{Cc}&&[^\t\r\n]]");

    private final Map<Object, String> texts = Collections.synchronizedMap(new WeakHashMap<>());

    /** Replaces the control characters with which a name in a file could command the terminal. */
    static String printable(CharSequence text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    void remember(Object value, String text) {
        texts.put(value, text.stripTrailing());
    }

    @Override
    public @Nullable Object convert(Class<?> type, Object value) {
        return null;
    }

    @Override
    public @Nullable CharSequence format(Object value, int level, Converter parts) {
        if (value instanceof Optional<?> optional) {
            return optional.map(Object::toString).orElse("none");
        }
        return level == INSPECT ? texts.get(value) : null;
    }
}
