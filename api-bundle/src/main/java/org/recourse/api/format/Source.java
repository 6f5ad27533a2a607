package org.recourse.api.format;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An immutable description of where a problem comes from: a model file, and what goes with it. */
public final class Source {
    /** The files that can accompany a model. */
    public enum Part {
        /** An SMPS time file, in place of the set's own. */
        TIME,
        /** An SMPS stoch file, in place of the set's own. */
        STOCH,
        /** A CSV file that lists the scenarios of a model. */
        SCENARIOS,
        /** A {@code .dist} file that gives the distribution of a model's uncertain values. */
        DISTRIBUTION
    }

    private final Path model;
    private final Map<Part, List<Path>> parts;
    private final Map<String, String> options;
    private final Map<String, String> parameters;

    private Source(
            Path model, Map<Part, List<Path>> parts, Map<String, String> options, Map<String, String> parameters) {
        this.parameters = parameters;
        this.model = model;
        this.parts = parts;
        this.options = options;
    }

    public static Source of(Path model) {
        return new Source(model, Map.of(), Map.of(), Map.of());
    }

    public Source with(Part part, Path file) {
        return new Source(model, plus(parts, part, List.of(file)), options, parameters);
    }

    /** Gives the scenarios as tables that are joined on the scenario's name. */
    public Source withScenarios(List<Path> tables) {
        return new Source(model, plus(parts, Part.SCENARIOS, List.copyOf(tables)), options, parameters);
    }

    /** Sets one of the options that the reader declares. */
    public Source withOption(String name, String value) {
        return new Source(model, parts, plus(options, name, value), parameters);
    }

    /** Overrides one of the model's parameters, as in {@code withParameter("planting[corn]", "240")}. */
    public Source withParameter(String name, String value) {
        return new Source(model, parts, options, plus(parameters, name, value));
    }

    public Map<String, String> parameters() {
        return parameters;
    }

    public Path model() {
        return model;
    }

    /** Returns a part's file, or the last of several. */
    public Optional<Path> part(Part part) {
        return parts(part).stream().reduce((earlier, later) -> later);
    }

    public List<Path> parts(Part part) {
        return parts.getOrDefault(part, List.of());
    }

    public Map<String, String> options() {
        return options;
    }

    private static <K, V> Map<K, V> plus(Map<K, V> map, K key, V value) {
        Map<K, V> copy = new LinkedHashMap<>(map);
        copy.put(key, value);
        return Collections.unmodifiableMap(copy);
    }
}
