package org.recourse.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;
import org.osgi.framework.connect.ConnectContent;

/** A jar on the class path as a bundle's content. It stays open, as it does for the class loader. */
final class JarContent implements ConnectContent {
    private static final String SERVICES = "META-INF/services/";

    /** The headers that ask for wiring, which the class path has done, or for Declarative Services. */
    private static final List<String> NEEDS = List.of(
            Constants.IMPORT_PACKAGE, Constants.REQUIRE_CAPABILITY, Constants.PROVIDE_CAPABILITY, "Service-Component");

    private final JarFile jar;
    private final boolean standsAlone;
    private @Nullable List<String> names;

    /** Opens a jar. One that stands alone asks Felix for nothing, and leaves its services to {@link ListedServices}. */
    JarContent(Path file, boolean standsAlone) throws IOException {
        jar = new JarFile(file.toFile(), false);
        this.standsAlone = standsAlone;
    }

    /** Returns the classes that the jar lists for each interface, one on each line. */
    Map<String, List<String>> services() throws IOException {
        Map<String, List<String>> services = new HashMap<>();
        for (String name : getEntries()) {
            if (name.startsWith(SERVICES) && !name.endsWith("/")) {
                try (InputStream input = jar.getInputStream(jar.getEntry(name))) {
                    services.put(
                            name.substring(SERVICES.length()),
                            new String(input.readAllBytes(), StandardCharsets.UTF_8)
                                    .lines()
                                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                                    .toList());
                }
            }
        }
        return services;
    }

    @Override
    public Optional<Map<String, String>> getHeaders() {
        Map<String, String> headers = new HashMap<>();
        try {
            jar.getManifest()
                    .getMainAttributes()
                    .forEach((name, value) -> headers.put(name.toString(), value.toString()));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        if (standsAlone) {
            NEEDS.forEach(headers::remove);
        }
        return Optional.of(headers);
    }

    @Override
    public synchronized Iterable<String> getEntries() {
        if (names == null) {
            names = new ArrayList<>();
            for (ZipEntry entry : Collections.list(jar.entries())) {
                names.add(entry.getName());
            }
        }
        return names;
    }

    @Override
    public Optional<ConnectEntry> getEntry(String path) {
        ZipEntry entry = jar.getEntry(path);
        return entry == null ? Optional.empty() : Optional.of(new Entry(jar, entry));
    }

    @Override
    public Optional<ClassLoader> getClassLoader() {
        return Optional.of(ClassLoader.getSystemClassLoader());
    }

    @Override
    public void open() {}

    @Override
    public void close() {}

    private record Entry(JarFile jar, ZipEntry entry) implements ConnectEntry {
        @Override
        public String getName() {
            return entry.getName();
        }

        @Override
        public long getContentLength() {
            return entry.getSize();
        }

        @Override
        public long getLastModified() {
            return entry.getTime();
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return jar.getInputStream(entry);
        }
    }
}
