package org.recourse.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.fixtures.Workspace;

/** Problems from the texts of their files. */
final class Texts {
    private Texts() {}

    /** Reads a model, with scenarios if the data are a table, and otherwise with any distribution. */
    static Problem model(String model, String data) {
        Path folder = folder();
        Source source = Source.of(write(folder.resolve("model.sp"), model));
        if (data.contains("~")) {
            source = source.with(Source.Part.DISTRIBUTION, write(folder.resolve("model.dist"), data));
        } else if (!data.isEmpty()) {
            source = source.with(Source.Part.SCENARIOS, write(folder.resolve("model.csv"), data));
        }
        return Workspace.RECOURSE.read(source, warning -> {});
    }

    static Program file(String name, String text) {
        return Workspace.RECOURSE
                .read(Source.of(write(folder().resolve(name), text)), warning -> {})
                .enumerate();
    }

    static Path folder() {
        try {
            return Files.createTempDirectory(Path.of("target"), "texts");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
