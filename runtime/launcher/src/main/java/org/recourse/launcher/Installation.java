package org.recourse.launcher;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;

/** The folder that holds {@code bundles.txt} and, in {@code lib}, the jars. */
record Installation(Path folder, Attributes headers, List<String> bundleList) {
    private static final String NOT_STARTED = "(not started)";

    record Entry(Path jar, boolean isStarted, boolean isOnClassPath) {}

    /** Finds the installation that the launcher's own jar is in. */
    static Installation locate() throws IOException {
        try {
            Path jar = Path.of(Launcher.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return in(jar.resolveSibling("..").normalize());
        } catch (URISyntaxException malformed) {
            throw new IOException("the launcher's own location is not a file", malformed);
        }
    }

    static Installation in(Path folder) throws IOException {
        try (JarFile launcher =
                new JarFile(folder.resolve("lib/recourse-launcher.jar").toFile(), false)) {
            return new Installation(
                    folder,
                    launcher.getManifest().getMainAttributes(),
                    Files.readAllLines(existing(folder.resolve("bundles.txt"))));
        }
    }

    /** Returns the bundles of a section of {@code bundles.txt}, in order. The first section's name is empty. */
    List<Entry> bundles(String section) throws IOException {
        List<Entry> entries = new ArrayList<>();
        List<String> classPath = List.of(headers.getValue("Class-Path").split(" "));
        String current = "";
        for (String line : bundleList) {
            String text = line.strip();
            if (text.startsWith("[") && text.endsWith("]")) {
                current = text.substring(1, text.length() - 1);
            } else if (current.equals(section) && !text.isEmpty() && !text.startsWith("#")) {
                String name = text.replace(NOT_STARTED, "").strip();
                entries.add(new Entry(
                        existing(folder.resolve("lib").resolve(name + ".jar")),
                        name.equals(text),
                        classPath.contains(name + ".jar")));
            }
        }
        return entries;
    }

    private static Path existing(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is missing. Build or unpack Recourse again.");
        }
        return file;
    }

    String version() {
        return headers.getValue("Bundle-Version").replace(".SNAPSHOT", "-SNAPSHOT");
    }
}
