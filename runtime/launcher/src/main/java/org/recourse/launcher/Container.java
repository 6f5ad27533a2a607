package org.recourse.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** An embedded Felix with a bundle cache of its own, so that simultaneous runs never meet. */
final class Container implements AutoCloseable {
    private static final String COMMAND_LINE = "(recourse.service=command-line)";

    private final Framework framework;
    private final File cache;

    private Container(File cache) {
        this.cache = cache;
        framework = new Felix(Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.getPath(),
                "felix.cache.locking",
                "false",
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "1",
                "ds.log.extension",
                "false"));
    }

    static Container start(Installation installation) throws IOException, BundleException {
        List<Path> jars = installation.bundles();
        Container container = new Container(createCache());
        try {
            container.startBundles(jars);
        } catch (BundleException failure) {
            container.close();
            throw failure;
        }
        return container;
    }

    @SuppressWarnings("unchecked")
    ToIntFunction<String[]> commandLine() throws BundleException {
        BundleContext context = framework.getBundleContext();
        try {
            for (ServiceReference<?> reference : context.getServiceReferences(ToIntFunction.class, COMMAND_LINE)) {
                return (ToIntFunction<String[]>) context.getService(reference);
            }
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
        throw new BundleException("no bundle provides the command line. Check bundles.txt.");
    }

    /** Removes the cache. The framework is left to end with the process, which is quicker than stopping it. */
    @Override
    public void close() {
        delete(cache);
    }

    private void startBundles(List<Path> jars) throws BundleException {
        framework.start();
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : jars) {
            // A reference is read in place, not copied to the cache. Felix decodes percent signs in it, and nothing
            // else.
            String location = "reference:file:" + jar.toString().replace("%", "%25");
            bundles.add(framework.getBundleContext().installBundle(location));
        }
        for (Bundle bundle : bundles) {
            bundle.start(Bundle.START_TRANSIENT);
        }
    }

    /** Makes a private folder. {@code Files.createTempDirectory} would first spend 30 ms on a secure generator. */
    private static File createCache() throws IOException {
        Path parent = Path.of(System.getProperty("java.io.tmpdir"));
        Path folder = parent.resolve("recourse-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
        try {
            return Files.createDirectory(folder, ownerOnly(parent)).toFile();
        } catch (IOException failure) {
            throw new IOException(
                    "no folder can be made in " + parent + ". Set JAVA_OPTS=-Djava.io.tmpdir=FOLDER.", failure);
        }
    }

    private static FileAttribute<?>[] ownerOnly(Path parent) {
        if (!parent.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return new FileAttribute<?>[0];
        }
        return new FileAttribute<?>[] {
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
        };
    }

    private static void delete(File file) {
        File[] children = file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child);
        }
        if (!file.delete()) {
            file.deleteOnExit();
        }
    }
}
