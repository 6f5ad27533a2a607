package org.recourse.api.structure;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;

/** A way to lay out a program. Each structure has an interface of its own, and is published as a {@code Structure}. */
@ConsumerType
public interface Structure extends Plugin {
    Role<Structure> ROLE = new Role<>("structure", Structure.class);

    /**
     * Finds an installed structure by its interface.
     *
     * @throws InputException if none is installed
     */
    static <T extends Structure> T find(Registry registry, Class<T> type) {
        return registry.all(Structure.class).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow(() -> new InputException("No " + type.getSimpleName()
                        + " is installed. Start its bundle, or add its jar to the class path."));
    }
}
