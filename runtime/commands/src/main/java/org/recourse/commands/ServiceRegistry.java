package org.recourse.commands;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;

/** The OSGi service registry as a registry of plugins. Every look-up sees the bundles as they are at that moment. */
@Component
public final class ServiceRegistry implements Registry {
    private final Supplier<BundleContext> framework;

    @Activate
    public ServiceRegistry(BundleContext context) {
        this(() -> context);
    }

    ServiceRegistry(Supplier<BundleContext> framework) {
        this.framework = framework;
    }

    @Override
    public <T extends Plugin> List<T> all(Class<T> kind) {
        BundleContext context = framework.get();
        try {
            // Plugins are stateless, so one stays in use until its own bundle stops.
            return context.getServiceReferences(kind, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .map(context::getService)
                    .filter(Objects::nonNull)
                    .toList();
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
