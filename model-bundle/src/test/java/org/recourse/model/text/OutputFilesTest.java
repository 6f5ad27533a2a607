package org.recourse.model.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.api.InputException;

class OutputFilesTest {
    @TempDir
    Path directory;

    @Test
    void gzipsByName() throws IOException {
        Path file = directory.resolve("a.gz");
        assertThat(new OutputFiles().add(file, out -> out.write("é")).write()).containsExactly(file);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            assertThat(in.readAllBytes()).containsExactly(0xc3, 0xa9);
        }
    }

    @Test
    void aFailureLeavesEverythingAsItWas() throws IOException {
        Path first = Files.writeString(directory.resolve("first"), "old");
        OutputFiles files = new OutputFiles()
                .add(first, out -> out.write("new"))
                .add(directory.resolve("second"), out -> {
                    throw new IOException("No space left on device");
                });
        assertThatThrownBy(files::write)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("second: Cannot write the file: No space left on device");
        assertThat(first).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("first");
    }

    @Test
    void refusesPlacesThatCannotHoldAFile() {
        assertThatThrownBy(new OutputFiles().add(directory, out -> {})::write).hasMessageContaining("is a directory");
        assertThatThrownBy(new OutputFiles().add(directory.resolve("absent/a"), out -> {})::write)
                .hasMessageContaining("no such file or directory");
    }
}
