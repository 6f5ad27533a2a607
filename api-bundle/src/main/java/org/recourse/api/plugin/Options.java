package org.recourse.api.plugin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.recourse.api.InputException;

/** The checked option values of one use of a plugin, including those that the plugin chose for itself. */
public final class Options {
    private final List<Option<?>> declared;
    private final Map<String, String> values = new ConcurrentHashMap<>();

    private Options(List<Option<?>> declared) {
        this.declared = declared;
    }

    /**
     * Checks the given values against a plugin's declarations, and adds the defaults.
     *
     * @throws InputException if an option is unknown or out of range
     */
    public static Options of(Plugin plugin, Map<String, String> given) {
        Options options = new Options(plugin.options());
        for (Option<?> option : options.declared) {
            option.defaultText().ifPresent(text -> options.values.put(option.name(), text));
        }
        given.forEach((key, text) -> {
            Option<?> option = options.declaration(plugin, key);
            Object value = option.parse(text)
                    .orElseThrow(() -> new InputException("The option " + key + " of " + plugin.name() + " is '" + text
                            + "'. It must be " + option.range() + "."));
            options.values.put(key, Option.text(value));
        });
        return options;
    }

    /** Returns the value of an option that has a default. */
    public <T> T get(Option<T> option) {
        return find(option)
                .orElseThrow(() -> new IllegalArgumentException(
                        values.containsKey(option.name())
                                ? "The default of " + option.name() + " is " + values.get(option.name())
                                        + ", but must be " + option.range() + "."
                                : option.name() + " has no default."));
    }

    /** Returns the value that was given, declared as the default, or chosen earlier. */
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(values.get(option.name())).flatMap(option::parse);
    }

    /** Returns the user's value if there is one, and otherwise records the plugin's choice for the result. */
    public <T> T getOrChoose(Option<T> option, T chosen) {
        values.putIfAbsent(option.name(), Option.text(chosen));
        return get(option);
    }

    Map<String, String> asText() {
        Map<String, String> text = new LinkedHashMap<>();
        for (Option<?> option : declared) {
            String value = values.get(option.name());
            if (value != null) {
                text.put(option.name(), value);
            }
        }
        return text;
    }

    private Option<?> declaration(Plugin plugin, String key) {
        for (Option<?> option : declared) {
            if (option.name().equals(key)) {
                return option;
            }
        }
        String known = declared.stream().map(Option::name).collect(Collectors.joining(", "));
        throw new InputException(plugin.name() + " has no option '" + key + "'. "
                + (known.isEmpty() ? "It takes none." : "Its options are: " + known + "."));
    }
}
