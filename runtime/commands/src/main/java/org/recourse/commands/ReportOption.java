package org.recourse.commands;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recourse.model.io.TextFiles;
import picocli.CommandLine.Option;

/** The option that saves a result as a web page. */
final class ReportOption {
    @Option(names = "--report", paramLabel = "FILE.html", description = "Save a page with charts, which works offline.")
    @Nullable
    Path file;

    /** The command's page, for a caller that asks for it afterwards. */
    Optional<Supplier<String>> page = Optional.empty();

    void check() {
        SaveOptions.requireWritable(file);
    }

    void write(Supplier<String> html) {
        page = Optional.of(html);
        if (file != null) {
            TextFiles.write(file, html.get());
        }
    }
}
