package org.recourse.model.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.program.Program;
import org.recourse.model.Fixtures;

class ProbabilitySumsTest {
    private Fixtures files;

    @BeforeEach
    void start(@TempDir Path directory) {
        files = new Fixtures(directory);
    }

    /** The three stages' columns cost 1, 3 and 4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rescale    | INDEP; B D 1 1; B D 2 3                                  | 3    | 4
            as-written | INDEP; B D 1 .125; B D 2 .375                            | 1.5  | 2
            as-written | INDEP; B E 1 .125; B E 2 .375                            | 3    | 2
            as-written | INDEP; B D 1 .125; B D 2 .375;BLOCKS; BL K .25; B E 1    | 1.5  | 0.5
            as-written | SCENARIOS; SC A ROOT .125 TWO; SC F A .375 THREE; B E 2  | 1.5  | 2
            """)
    void costsMakeUpForTheRescaling(String rule, String lines, double second, double third) {
        Program program = read(rule, lines);
        assertThat(program.scenarios().probability(0)).isEqualTo(0.25);
        assertThat(program.scenarios().probability(1)).isEqualTo(0.75);
        assertThat(program.core().linear().cost(0)).isEqualTo(1);
        assertThat(program.core().linear().cost(1)).isEqualTo(second);
        assertThat(program.core().linear().cost(2)).isEqualTo(third);
        assertThat(files.warnings().get(0)).contains("toy.sto:3: The probabilities of");
    }

    @Test
    void randomCostsAreWeighedToo() {
        assertThat(Fixtures.describe(read("as-written", "BLOCKS; BL K .5; X OBJ 2; Y OBJ 6; B OBJ 10; B D 7")))
                .containsExactly("1: D>=7 constant=-5 cost(X)=1 cost(Y)=3");
    }

    @Test
    void aRefusalOffersTheFlagOnlyWhereItHelps() {
        assertThatThrownBy(() -> files.readStoch(Fixtures.TIME, "INDEP; B D 1 .5"))
                .hasMessageContainingAll("toy.sto:3: ", "--probabilities rescale");
        assertThatThrownBy(() -> read("rescale", "INDEP; B D 1 0"))
                .hasMessageContaining("add up to 0,")
                .hasMessageNotContaining("--probabilities");
        assertThatThrownBy(() -> read("as-written", "INDEP; B D 1 1e29")).hasMessageContaining("by 1e20 or more");
    }

    private Program read(String rule, String lines) {
        return files.read(files.set(Fixtures.CORE, Fixtures.THREE_PERIODS, Fixtures.stoch(lines))
                        .withOption("probabilities", rule))
                .enumerate();
    }
}
