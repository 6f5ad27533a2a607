package org.recourse.api.structure;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;

/** A way to lay out a program. Each structure has an interface of its own, and is published as a {@code Structure}. */
@ConsumerType
public interface Structure extends Plugin {
    Role<Structure> ROLE = new Role<>("structure", Structure.class);

    /**
     * Returns the problems that this structure makes of a program, in the program's sense.
     *
     * @param scenarios how many of the first scenarios to include
     * @throws InputException if the structure cannot hold the program
     */
    List<Listing> listings(Program program, int scenarios);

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
