package org.recourse.model.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.model.Fixtures;

class FileFinderTest {
    private static final List<String> SCENARIOS = List.of("0.25: D>=4", "0.75: D>=8");

    @TempDir
    Path directory;

    private Fixtures files;

    @BeforeEach
    void start() {
        files = new Fixtures(directory);
    }

    @ParameterizedTest
    @CsvSource({"a.cor, a.tim, a.sto", "a.CORE, a.Time, a.STOCH.GZ", "a.mps.gz, a.tim, a.sce"})
    void anyFileOrTheStemNamesTheSet(String core, String time, String stoch) throws IOException {
        files.write(core, Fixtures.CORE);
        files.write(time, Fixtures.gzip(Fixtures.TIME.getBytes(StandardCharsets.UTF_16)));
        files.write(stoch, Fixtures.STOCH);
        for (String name : List.of(core, time, stoch, "a")) {
            assertThat(Fixtures.describe(files.read(directory.resolve(name)).enumerate()))
                    .isEqualTo(SCENARIOS);
        }
    }

    @Test
    void aListNamesFilesBySuffixOrPosition() {
        files.write("first", Fixtures.CORE);
        files.write("b.tim", Fixtures.TIME);
        files.write("c.sto", Fixtures.STOCH);
        Path list = files.write("a.smps", "* the set\r\nfirst\r\n\r\nc.sto\r\nb.tim");
        assertThat(Fixtures.describe(files.read(list).enumerate())).isEqualTo(SCENARIOS);
        assertThat(Fixtures.describe(files.read(directory.resolve("a")).enumerate()))
                .isEqualTo(SCENARIOS);
        assertRefused(files.write("a.smps", "first\nabsent.tim\n"), "a.smps:2: There is no file 'absent.tim'");
        assertRefused(files.write("a.smps", "first\nb.tim\nc.sto\nfirst"), "a.smps:4: The list has more than three");
    }

    @Test
    void givenPartsReplaceTheSetsOwn() {
        Source source = files.set(Fixtures.CORE, "broken", "broken")
                .with(Source.Part.TIME, files.write("t", Fixtures.TIME))
                .with(Source.Part.STOCH, files.write("s", Fixtures.STOCH));
        files.write("toy.stoch", "a rival");
        assertThat(Fixtures.describe(files.read(source).enumerate())).isEqualTo(SCENARIOS);
        assertThatThrownBy(() -> files.read(source.with(Source.Part.STOCH, directory.resolve("absent"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent: Cannot read the file: no such file");
    }

    @Test
    void anIncompleteSetIsNeverOneStage() {
        Path core = files.write("a.cor", Fixtures.CORE);
        assertRefused(core, "The time file is missing");
        files.write("a.tim", Fixtures.TIME);
        assertRefused(core, "The stoch file is missing");
        Path stoch = files.write("b.sto", Fixtures.STOCH);
        assertRefused(stoch, "The core file is missing");
        assertRefused(files.write("b.mps", Fixtures.CORE), "The time file is missing");
    }

    @Test
    void namesWhatIsAmbiguousOrAbsent() {
        Path core = files.set(Fixtures.CORE, Fixtures.TIME, Fixtures.STOCH).model();
        files.write("toy.sto.gz", Fixtures.STOCH);
        assertRefused(core, "several stoch files: toy.sto, toy.sto.gz. Choose one with --stoch");
        assertRefused(directory.resolve("tyo.cor"), "Did you mean 'toy.cor'?");
        assertRefused(directory.resolve("absent/toy.cor"), "There is no such file");
        assertRefused(directory, "This is a directory");
    }

    @Test
    void anMpsFileNextToAWholeSetStandsAlone() {
        files.set(Fixtures.CORE, Fixtures.TIME, Fixtures.STOCH);
        assertThat(files.read(files.write("toy.mps", Fixtures.CORE)).core().stages())
                .hasSize(1);
        assertThat(files.warnings()).singleElement().asString().contains("belong to toy.cor");
        assertThat(files.read(directory.resolve("toy")).core().stages()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"a.COR, true", "a.mps.gz, true", "a.smps, true", "a.sp, false", "a, false"})
    void claimsItsSuffixes(String name, boolean claimed) {
        assertThat(new SmpsReader().claims(Path.of(name))).isEqualTo(claimed);
    }

    private void assertRefused(Path model, String cause) {
        assertThatThrownBy(() -> files.read(model))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
