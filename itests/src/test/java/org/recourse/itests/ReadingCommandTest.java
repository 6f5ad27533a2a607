package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The readers' flags, and what stops a command while it reads. */
class ReadingCommandTest {
    private static final String INDEX = "0.1, ".repeat(9) + "0.1";
    private static final String SLOW_PARAMETER = "param p[" + INDEX + "] = 1";

    /** Each of its millions of terms spells an index of ten parts. */
    private static final String SLOW_SUM = "sum(i in 1..2800, j in 1..2800) p[" + INDEX + "]";

    private Path directory;

    @BeforeEach
    void start(@TempDir Path temporary) {
        directory = temporary;
    }

    /** A unit costs 1 now or 3 later. As written, the second unit saves only 0.3 * 3; rescaled, it saves 0.5 * 3. */
    @ParameterizedTest
    @ValueSource(strings = {"extensive", "lshaped", "ph"})
    void probabilitiesCountAsTheUserSays(String solver) throws IOException {
        Path model =
                write("m.sp", "stage 1|var x >= 0|minimize x|stage 2|uncertain d|var y >= 0|minimize 3 * y|x + y >= d");
        Path data = write("d.csv", "probability,d|0.3,1|0.3,2");
        Launch run = Launch.of(
                "solve", model, "--scenarios", data, "--solver", solver, "--json", "--probabilities", "as-written");
        assertThat(run.number("objective")).isCloseTo(1.9, within(1e-5));
    }

    /** GLPK, which reads the column as binary, finds -1. */
    @Test
    void anIntegerColumnWithoutBoundsCanBeBinary() throws IOException {
        Path model = write(
                "m.mps",
                "NAME|ROWS| N C| L R|COLUMNS| M 'MARKER' 'INTORG'| X C -1 R 2| M 'MARKER' 'INTEND'|RHS| B R 7|ENDATA");
        assertThat(Launch.of("solve", model, "--json", "--smps-integers", "binary")
                        .number("objective"))
                .isEqualTo(-1);
    }

    @Test
    void theTimeLimitEndsALongExpansion() throws IOException {
        Path model = write("m.sp", SLOW_PARAMETER + "|stage 1|var x|minimize x + " + SLOW_SUM);
        Launch run = Launch.of("solve", model, "--json", "--time-limit", 0.1);
        assertThat(run.exitCode()).as(run.err()).isEqualTo(4);
        assertThat(run.status()).isEqualTo("time-limit");
        assertThat(run.json().get("objective").isJsonNull()).isTrue();
        assertThat(run.err()).contains("while the model was read");
    }

    @Test
    void aSignalEndsALongReading() throws IOException {
        Path model = write("m.sp", SLOW_PARAMETER + "|stage 1|var x|stage 2|uncertain a, b|x >= a + b");
        Path data = write("d.dist", "a ~ discrete([1], [0.999])|b ~ discrete([" + SLOW_SUM + "])");
        Process process = Launch.command("analyze", model, "--distribution", data, "--json")
                .start();
        assertThat(process.getErrorStream().readNBytes(7)).asString().isEqualTo("warning");
        process.toHandle().destroy();
        Launch run = Launch.finish(process);
        assertThat(run.exitCode()).as(run.err()).isEqualTo(4);
        assertThat(run.status()).isEqualTo("interrupted");
        assertThat(run.json().get("vrp").isJsonNull()).isTrue();
    }

    private Path write(String name, String lines) throws IOException {
        return Files.writeString(directory.resolve(name), lines.replace('|', '\n'));
    }
}
