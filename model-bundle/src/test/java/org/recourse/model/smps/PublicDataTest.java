package org.recourse.model.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.format.Source;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Stage;
import org.recourse.model.Fixtures;

/** Reads the public test problems, where a copy of them lies next to the workspace. */
class PublicDataTest {
    private static final Path DATA = Path.of(System.getProperty("recourse.workspace", "."), "../shared/data");

    private final Fixtures files = new Fixtures(DATA);

    @BeforeEach
    void requireData() {
        assumeTrue(Files.isDirectory(DATA));
    }

    @Test
    void everyFileIsRead() throws IOException {
        for (Path file : filesIn("smps", "netlib", "samples")) {
            if (file.getParent().endsWith("samples")) {
                String[] parts = FileName.of(file).stem().split("-");
                Source source = Source.of(DATA.resolve("smps").resolve(parts[0]).resolve(parts[0]))
                        .with(Source.Part.STOCH, file);
                assertThat(files.read(source).enumerate().scenarios().count()).isEqualTo(Integer.parseInt(parts[1]));
            } else {
                assertThat(files.read(file).core().stages().size() == 1)
                        .as(file.toString())
                        .isEqualTo(file.getParent().endsWith("netlib"));
            }
        }
        assertThat(files.warnings()).allMatch(warning -> warning.contains("rescaled") || warning.contains("app0110R"));
    }

    @Test
    void everyStochFileOfTheLibraryIsRead() throws IOException {
        List<Path> library = filesIn("library");
        for (Path stoch : library) {
            if (FileName.of(stoch).kind() == FileName.Kind.STOCH) {
                Source source = Source.of(partner(stoch, FileName.Kind.CORE, library))
                        .with(Source.Part.TIME, partner(stoch, FileName.Kind.TIME, library))
                        .with(Source.Part.STOCH, stoch)
                        .withOption("probabilities", "rescale");
                assertThat(files.read(source).core().stages())
                        .as(stoch.toString())
                        .hasSizeGreaterThan(1);
            }
        }
    }

    /** The sizes are those that CLP reports. */
    @ParameterizedTest
    @CsvSource({"afiro, 27, 32, 83, 0", "forplan, 161, 421, 4563, 0", "e226, 223, 282, 2578, 7.113"})
    void netlibProblemsHaveTheirSizes(String name, int rows, int columns, int entries, double constant) {
        LinearProgram linear = files.read(DATA.resolve("netlib/" + name)).core().linear();
        assertThat(List.of(
                        linear.rowCount(), linear.columnCount(), linear.matrix().entryCount()))
                .containsExactly(rows, columns, entries);
        assertThat(linear.constant()).isEqualTo(constant);
    }

    @ParameterizedTest
    @CsvSource({"pgp2, 576, 576", "LandS, 27, 27", "KandW3R, 3, 9", "pltexpA3, 6, 36", "sgpf5y3, 5, 25"})
    void treesHaveTheirShapes(String name, int secondStageNodes, int scenarios) {
        Program program =
                files.read(DATA.resolve("smps").resolve(name).resolve(name)).enumerate();
        assertThat(Set.copyOf(Fixtures.leaders(program, 1))).hasSize(secondStageNodes);
        assertThat(program.scenarios().count()).isEqualTo(scenarios);
    }

    @Test
    void ssnIsTooLargeToList() {
        Problem problem = files.read(DATA.resolve("smps/ssn/ssn.cor"));
        assertThat(problem.core().stages())
                .containsExactly(new Stage("TIME1", 0, 89, 0, 1), new Stage("TIME2", 89, 795, 1, 176));
        assertThatThrownBy(problem::enumerate).hasMessageContainingAll("about 1.0e70 outcomes", "--samples N");
    }

    /** Returns the file in the same folder with the longest stem that starts the stoch file's, or else any. */
    private static Path partner(Path stoch, FileName.Kind kind, List<Path> all) {
        return all.stream()
                .filter(file -> file.getParent().equals(stoch.getParent())
                        && FileName.of(file).kind() == kind)
                .max(Comparator.comparingInt(file -> {
                    String stem = FileName.of(file).stem();
                    return FileName.of(stoch).stem().startsWith(stem) ? stem.length() : 0;
                }))
                .orElseThrow();
    }

    private static List<Path> filesIn(String... folders) throws IOException {
        try (Stream<Path> tree = Files.walk(DATA)) {
            List<Path> found = tree.filter(new SmpsReader()::claims)
                    .filter(file -> Stream.of(folders).map(DATA::resolve).anyMatch(file::startsWith))
                    .toList();
            assertThat(found).isNotEmpty();
            return found;
        }
    }
}
