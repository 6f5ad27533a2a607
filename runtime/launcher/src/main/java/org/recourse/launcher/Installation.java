package org.recourse.launcher;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The folder that holds {@code bundles.txt} and, in {@code lib}, the jars. */
record Installation(Path folder) {
    /** Finds the installation that the launcher's own jar is in. */
    static Installation locate() throws IOException {
        try {
            Path jar = Path.of(Launcher.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return new Installation(jar.resolveSibling("..").normalize());
        } catch (URISyntaxException malformed) {
            throw new IOException("the launcher's own location is not a file", malformed);
        }
    }

    /** Returns the jars of the bundles to start, in order. */
    List<Path> bundles() throws IOException {
        List<Path> jars = new ArrayList<>();
        for (String line : Files.readAllLines(existing(folder.resolve("bundles.txt")))) {
            if (!line.isBlank() && !line.startsWith("#")) {
                jars.add(existing(folder.resolve("lib").resolve(line.strip() + ".jar")));
            }
        }
        return jars;
    }

    private static Path existing(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is missing. Build or unpack Recourse again.");
        }
        return file;
    }
}
