package org.recourse.launcher;

import java.io.File;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;

/**
 * Connects the bundles that are on the launcher's class path. Felix wires, starts and stops them like any other, but
 * the JVM loads their classes, and so can take them from a class-data archive ready for use.
 */
final class ClassPathBundles implements ModuleConnector {
    private final Map<String, JarContent> contents = new ConcurrentHashMap<>();

    void add(String location, JarContent content) {
        contents.put(location, content);
    }

    @Override
    public void initialize(File storage, Map<String, String> configuration) {}

    @Override
    public Optional<ConnectModule> connect(String location) {
        JarContent content = contents.get(location);
        return content == null ? Optional.empty() : Optional.of(() -> content);
    }

    @Override
    public Optional<BundleActivator> newBundleActivator() {
        return Optional.empty();
    }
}
