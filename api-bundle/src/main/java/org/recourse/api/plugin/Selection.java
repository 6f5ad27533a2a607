package org.recourse.api.plugin;

/** A plugin together with checked values for its options. */
public record Selection<T extends Plugin>(T plugin, Options options) {
    /** Returns the choice that repeats this selection, with every option that has a value by now. */
    public Choice toChoice() {
        return new Choice(plugin.name(), options.asText());
    }
}
