package org.recourse.model.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.model.Fixtures;

class ExtensiveWritersTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @TempDir
    Path directory;

    @Test
    void writesLp() {
        assertThat(write("lp", awkward())).hasContent("""
                \\ awkward_one
                Maximize
                 OBJ: + 1 x(a_b) - 2 _free + 0.5 _e1 + 0 _2nd + 7 CONSTANT
                Subject To
                 range: + 1 x(a_b) - 1 _free >= -1
                 range_upper: + 1 x(a_b) - 1 _free <= 4.5
                 _st: + 1 _free + 2 _e1 = -9
                 empty: + 0 x(a_b) <= 1
                Bounds
                 _free free
                 -inf <= _e1 <= -2
                 _2nd >= -3
                 CONSTANT = 1
                Generals
                 x(a_b)
                End
                """);
    }

    @Test
    void writesMps() {
        assertThat(write("mps", awkward())).hasContent("""
                * Recourse: a maximization, written with its objective negated.
                NAME          awkward_one FREE
                ROWS
                 N  OBJ
                 G  range
                 E  st
                 L  empty
                COLUMNS
                    MARKER    'MARKER'  'INTORG'
                    x[a_b]    OBJ       -1
                    x[a_b]    range     1
                    MARKER    'MARKER'  'INTEND'
                    free      OBJ       2
                    free      range     -1
                    free      st        1
                    e1        OBJ       -0.5
                    e1        st        2
                    2nd       OBJ       0
                    CONSTANT  OBJ       -7
                RHS
                    RHS       range     -1
                    RHS       st        -9
                    RHS       empty     1
                RANGES
                    RNG       range     5.5
                BOUNDS
                 PL BND       x[a_b]
                 FR BND       free
                 MI BND       e1
                 UP BND       e1        -2
                 LO BND       2nd       -3
                 FX BND       CONSTANT  1
                ENDATA
                """);
    }

    @ParameterizedTest
    @CsvSource({"mps, false", "mps:maximize=objsense, true"})
    void aMaximumIsReadBackAsOne(String format, boolean hasSection) throws IOException {
        Path file = write(format, awkward());
        LinearProgram copy = new Fixtures(directory).read(file).core().linear();
        assertThat(Files.readString(file).contains("OBJSENSE")).isEqualTo(hasSection);
        assertThat(copy.sense()).isEqualTo(Sense.MAXIMIZE);
        assertThat(copy.objectiveAt(new double[] {100, 10, 2, 5, 1})).isEqualTo(88);
    }

    @Test
    void anEmptyProgramStillHasAColumnAndAConstraint() {
        assertThat(write("lp", LinearProgram.builder().build())).content().contains("EMPTY: + 0 CONSTANT >= 0");
    }

    @Test
    void longNamesAndLinesAreKeptShort() throws IOException {
        LinearProgram.Builder builder = LinearProgram.builder().names(column -> "x".repeat(300) + column, row -> "r");
        IntStream.range(0, 50).forEach(column -> builder.addColumn(1, 0, 1));
        List<String> lines = Files.readAllLines(write("lp", builder.build()));
        assertThat(lines).allMatch(line -> line.length() < 120).doesNotHaveDuplicates();
    }

    private Path write(String format, LinearProgram linear) {
        return Exports.write(format, Program.deterministic("awkward one", linear), directory.resolve("out"))
                .get(0);
    }

    private static LinearProgram awkward() {
        LinearProgram.Builder builder = LinearProgram.builder()
                .sense(Sense.MAXIMIZE)
                .constant(7)
                .names(List.of("x[a b]", "free", "e1", "2nd")::get, List.of("range", "idle", "st", "empty")::get);
        builder.integer(builder.addColumn(1, 0, INFINITY), true);
        builder.addColumn(-2, -INFINITY, INFINITY);
        builder.addColumn(0.5, -INFINITY, -2);
        builder.addColumn(0, -3, INFINITY);
        builder.addRow(-1, 4.5);
        builder.addRow(-INFINITY, INFINITY);
        builder.addRow(-9, -9);
        builder.addRow(-INFINITY, 1);
        return builder.addCoefficient(0, 0, 1)
                .addCoefficient(0, 1, -1)
                .addCoefficient(1, 0, 1)
                .addCoefficient(2, 1, 1)
                .addCoefficient(2, 2, 2)
                .build();
    }
}
