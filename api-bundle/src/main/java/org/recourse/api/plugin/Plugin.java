package org.recourse.api.plugin;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A named service: a solver, structure, engine, policy or file format. A plugin is a stateless factory, published as a
 * Declarative Services component and in {@code META-INF/services} under the interface of its kind.
 */
@ConsumerType
public interface Plugin {
    /** Returns the name by which users choose this plugin: lower-case words joined by hyphens. */
    String name();

    /** Returns one line of help. */
    String summary();

    default List<Option<?>> options() {
        return List.of();
    }
}
