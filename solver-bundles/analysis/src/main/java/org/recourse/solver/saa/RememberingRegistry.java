package org.recourse.solver.saa;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;

/** Looks each kind of plugin up once. On a class path, a look-up costs more than a small solve. */
final class RememberingRegistry implements Registry {
    private final Registry registry;
    private final Map<Class<?>, List<? extends Plugin>> known = new ConcurrentHashMap<>();

    RememberingRegistry(Registry registry) {
        this.registry = registry;
    }

    @Override
    public <T extends Plugin> List<T> all(Class<T> kind) {
        return known.computeIfAbsent(kind, ignored -> registry.all(kind)).stream()
                .map(kind::cast)
                .toList();
    }
}
