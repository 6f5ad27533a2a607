package org.recourse.commands.deploy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** What a jar's manifest and directory tell, without unpacking it. */
final class Jars {
    private Jars() {}

    static Optional<String> header(Path jar, String name) throws IOException {
        try (JarFile whole = new JarFile(jar.toFile())) {
            return Optional.ofNullable(whole.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue(name));
        }
    }

    /** Returns what changes with the content, and is the same for a copy. */
    static String fingerprint(Path jar) {
        return entries(jar).stream()
                .map(entry -> entry.getName() + entry.getCrc())
                .toList()
                .toString();
    }

    /** Names two jars that hold different classes of one name. */
    static Optional<String> twins(List<Path> jars) {
        record Found(Path jar, long checksum) {}
        Map<String, Found> classes = new HashMap<>();
        for (Path jar : jars) {
            for (JarEntry entry : entries(jar)) {
                String name = entry.getName();
                Found first = name.endsWith(".class") && !name.contains("-")
                        ? classes.putIfAbsent(name, new Found(jar, entry.getCrc()))
                        : null;
                if (first != null && first.checksum() != entry.getCrc()) {
                    return Optional.of(first.jar().getFileName() + " and " + jar.getFileName() + " both hold " + name);
                }
            }
        }
        return Optional.empty();
    }

    static boolean hasClassesWithoutPackage(Path jar) {
        return entries(jar).stream().anyMatch(entry -> entry.getName().matches("[^/-]+\\.class"));
    }

    /** A damaged jar is refused when its header is read. */
    private static List<JarEntry> entries(Path jar) {
        try (JarFile whole = new JarFile(jar.toFile())) {
            return whole.stream().toList();
        } catch (IOException damaged) {
            return List.of();
        }
    }
}
