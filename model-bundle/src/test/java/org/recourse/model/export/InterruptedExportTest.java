package org.recourse.model.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;

class InterruptedExportTest {
    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp", "smps"})
    void endsAndLeavesNoFile(String format, @TempDir Path directory) {
        LinearProgram.Builder builder = LinearProgram.builder();
        for (int column = 0; column < 10_000; column++) {
            builder.addColumn(1, 0, 1);
        }
        Program program = Program.deterministic("wide", builder.build());
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Exports.write(format, program, directory.resolve("out")))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(directory).isEmptyDirectory();
    }
}
