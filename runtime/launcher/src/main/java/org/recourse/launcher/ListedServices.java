package org.recourse.launcher;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;

/**
 * Registers a bundle's plugins whenever it starts, from its lists in {@code META-INF/services}. Felix takes them away
 * when it stops. Declarative Services would do the same, but takes longer to start than a small solve takes.
 */
final class ListedServices implements SynchronousBundleListener {
    private final Map<Bundle, Map<String, List<String>>> lists = new ConcurrentHashMap<>();

    void add(Bundle bundle, Map<String, List<String>> services) {
        lists.put(bundle, services);
    }

    @Override
    public void bundleChanged(BundleEvent event) {
        if (event.getType() == BundleEvent.STARTED) {
            BundleContext context = event.getBundle().getBundleContext();
            lists.getOrDefault(event.getBundle(), Map.of()).forEach((kind, classes) -> {
                for (String name : classes) {
                    context.registerService(kind, new OnDemand(name), null);
                }
            });
        }
    }

    /** Creates a plugin when it is first asked for. */
    private static final class OnDemand implements ServiceFactory<Object> {
        private final String className;
        private @Nullable Object plugin;

        OnDemand(String className) {
            this.className = className;
        }

        @Override
        public synchronized Object getService(Bundle user, ServiceRegistration<Object> registration) {
            try {
                plugin = plugin == null
                        ? Class.forName(className).getConstructor().newInstance()
                        : plugin;
                return plugin;
            } catch (ReflectiveOperationException failure) {
                throw new IllegalStateException(className + " cannot be created.", failure);
            }
        }

        @Override
        public void ungetService(Bundle user, ServiceRegistration<Object> registration, Object service) {}
    }
}
