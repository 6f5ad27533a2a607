package org.recourse.api.plugin;

import org.jspecify.annotations.Nullable;

/**
 * A part that a plugin plays in a solve.
 *
 * @param name the command line's flag without its dashes, and the key in a result's configuration
 * @param kind the service interface of the plugins that can play it
 */
public record Role<T extends Plugin>(String name, Class<T> kind) {
    // Written out because the generated methods cost 35 ms of start-up.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Role<?> role && name.equals(role.name) && kind.equals(role.kind);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
