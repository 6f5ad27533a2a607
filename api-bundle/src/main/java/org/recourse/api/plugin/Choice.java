package org.recourse.api.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.recourse.api.InputException;

/**
 * A plugin's name with options, written {@code name} or {@code name:key=value,key=value}. A value that is itself a
 * choice goes in parentheses: {@code hybrid:initial=none,final=(partial:size=8)}.
 */
public record Choice(String name, Map<String, String> options) {
    private static final int MAX_DEPTH = 16;

    public Choice {
        options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }

    /**
     * Reads a choice. Names and keys may be in any letter case.
     *
     * @throws InputException if the text does not have the form of one
     */
    public static Choice parse(String text) {
        int colon = text.indexOf(':');
        String name = normalized(colon < 0 ? text : text.substring(0, colon));
        if (name.isEmpty()) {
            throw malformed(text, "it has no name");
        }
        Map<String, String> options = new LinkedHashMap<>();
        for (String option : colon < 0 ? List.<String>of() : split(text, colon + 1)) {
            int equals = option.indexOf('=');
            if (equals < 0) {
                throw malformed(text, "'" + option.strip() + "' has no value");
            }
            String key = normalized(option.substring(0, equals));
            if (options.put(key, unwrapped(option.substring(equals + 1).strip())) != null) {
                throw malformed(text, key + " is given twice");
            }
        }
        return new Choice(name, options);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
        options.forEach((key, value) -> text.add(key + "=" + (value.contains(":") ? "(" + value + ")" : value)));
        return text.toString();
    }

    /** Splits the options at the commas that are outside all parentheses. */
    private static List<String> split(String text, int from) {
        List<String> parts = new ArrayList<>();
        int start = from;
        int depth = 0;
        for (int at = from; at < text.length() && depth >= 0; at++) {
            char character = text.charAt(at);
            if (character == '(' && ++depth > MAX_DEPTH) {
                throw malformed(text, "it is nested more than " + MAX_DEPTH + " deep");
            } else if (character == ')') {
                depth--;
            } else if (character == ',' && depth == 0) {
                parts.add(text.substring(start, at));
                start = at + 1;
            }
        }
        if (depth != 0) {
            throw malformed(text, "its parentheses do not match");
        }
        parts.add(text.substring(start));
        return parts;
    }

    private static String unwrapped(String value) {
        return value.startsWith("(") && value.endsWith(")") ? value.substring(1, value.length() - 1) : value;
    }

    private static String normalized(String word) {
        return word.strip().toLowerCase(Locale.ROOT);
    }

    private static InputException malformed(String text, String cause) {
        return new InputException(
                "Cannot read the choice '" + text + "': " + cause + ". Write name or name:key=value,key=value.");
    }
}
