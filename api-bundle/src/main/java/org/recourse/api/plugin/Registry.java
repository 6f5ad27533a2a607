package org.recourse.api.plugin;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;

/** Where plugins are found: the OSGi service registry, or a class path. */
@ConsumerType
public interface Registry {
    /** Returns the plugins of one kind that are installed now. */
    <T extends Plugin> List<T> all(Class<T> kind);

    /**
     * Finds the chosen plugin and checks its options.
     *
     * @throws InputException if there is no such plugin, or an option is unknown or out of range
     */
    default <T extends Plugin> Selection<T> select(Role<T> role, Choice choice) {
        List<T> installed = all(role.kind());
        for (T plugin : installed) {
            if (plugin.name().equals(choice.name())) {
                return new Selection<>(plugin, Options.of(plugin, choice.options()));
            }
        }
        String names = installed.stream().map(Plugin::name).sorted().collect(Collectors.joining(", "));
        throw new InputException("There is no " + role.name() + " named '" + choice.name() + "'. Installed: "
                + (names.isEmpty() ? "nothing of this kind" : names) + ".");
    }

    /** Returns the registry of the plugins that {@link ServiceLoader} finds through a class loader. */
    static Registry of(ClassLoader loader) {
        return new Registry() {
            @Override
            public <T extends Plugin> List<T> all(Class<T> kind) {
                return ServiceLoader.load(kind, loader).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList();
            }
        };
    }
}
