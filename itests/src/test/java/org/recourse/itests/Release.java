package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.recourse.fixtures.Workspace;
import org.recourse.launcher.Embedded;

/** The files that {@code cnf/release/record} kept of a release, and today's Felix with its bundles deployed. */
final class Release implements AutoCloseable {
    private final Path files;
    private final Path deploy;
    private final Embedded felix;

    private Release(Path files, Path deploy, Embedded felix) {
        this.files = files;
        this.deploy = deploy;
        this.felix = felix;
    }

    static List<Release> all() {
        File[] folders = Workspace.ROOT.resolve("cnf/release").toFile().listFiles(File::isDirectory);
        return Arrays.stream(folders)
                .map(File::getName)
                .sorted()
                .map(Release::start)
                .toList();
    }

    private static Release start(String commit) {
        Path files = Workspace.ROOT.resolve("itests/src/test/resources/release").resolve(commit);
        Release release = new Release(files, files.resolve("deploy"), new Embedded(Workspace.INSTALLATION));
        // The first command decides the deploy folder.
        assertThat(release.run("plugins --deploy deploy").err()).isEmpty();
        return release;
    }

    /** Returns this release with copies of its files, which a command may change. */
    Release copyTo(Path folder) throws IOException {
        Path copy = folder.resolve(toString());
        try (Stream<Path> all = Files.walk(files)) {
            for (Path file : all.toList()) {
                Files.copy(file, copy.resolve(files.relativize(file)));
            }
        }
        return new Release(copy, deploy, felix);
    }

    Path file(String name) {
        return name.equals("deploy") ? deploy : files.resolve(name);
    }

    List<String> lines(String name) {
        try {
            return Files.readAllLines(file(name));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    JsonObject json(String name) throws IOException {
        return JsonParser.parseString(Files.readString(file(name))).getAsJsonObject();
    }

    /** Runs a command, in which one of the release's files may be named as FILE, NAME=FILE or FILE#SHEET. */
    Launch run(String command, Object... more) {
        String[] words = command.split(" ");
        for (int at = 1; at < words.length; at++) {
            String name = words[at].replaceAll(".*=|#.*", "");
            if (Files.exists(file(name))) {
                words[at] = words[at].replace(name, file(name).toString());
            }
        }
        return Launch.in(
                felix, Stream.concat(Arrays.stream(words), Arrays.stream(more)).toArray());
    }

    @Override
    public void close() {
        felix.close();
    }

    @Override
    public String toString() {
        return files.getFileName().toString();
    }
}
