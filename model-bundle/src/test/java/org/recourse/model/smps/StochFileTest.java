package org.recourse.model.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recourse.model.Fixtures.THREE_PERIODS;
import static org.recourse.model.Fixtures.TIME;
import static org.recourse.model.Fixtures.describe;
import static org.recourse.model.Fixtures.leaders;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.model.Fixtures;

class StochFileTest {
    private static final String TREE = "SCENARIOS; SC A ROOT 0.25 TWO; RHS D 7; Z OBJ 9; SC B A 0.25 THREE;"
            + " SC C ROOT 0.25 THREE; SC D ROOT 0.125 THREE; SC F B 0.125 TWO; RHS D 1";

    private Fixtures files;

    @BeforeEach
    void start(@TempDir Path directory) {
        files = new Fixtures(directory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            REPLACE  | RHS D 7       | D>=7
            REPLACE  | b D 7         | D>=7
            REPLACE  | RHS D -1e30   | D>=-Infinity
            REPLACE  | RHS E 7       | E<=7 E>=7
            REPLACE  | RHS R 7       | R<=7 R>=4
            REPLACE  | SPAN R 1      | R<=5 R>=4
            REPLACE  | SPAN E -2     | E<=1 E>=-1
            REPLACE  | RANGES D 2    | D<=8 D>=6
            REPLACE  | RHS OBJ 7     | constant=-7
            REPLACE  | Y OBJ 7       | cost(Y)=7
            REPLACE  | X OBJ 7       | cost(X)=7
            REPLACE  | X D 7         | D[X]=7
            REPLACE  | Z R 7         | R[Z]=7
            REPLACE  | UP BND Y 7    | Y<=7
            REPLACE  | LO Y 7        | Y>=7
            REPLACE  | FX BND Y 7    | Y<=7 Y>=7
            ADD      | RHS D 7       | D>=13
            ADD      | UP BND Y 7    | Y<=15
            ADD      | Z R 7         | R[Z]=7
            MULTIPLY | X D 7         | D[X]=14
            MULTIPLY | RHS R 2       | R<=10 R>=7
            """)
    void everySectionChangesEveryKindOfNumber(String modification, String line, String expected) {
        for (String section : List.of(
                "INDEP DISCRETE %s; %s 1",
                "indep discrete %s; %s TWO 1",
                "BLOCKS DISCRETE %s; BL K TWO 1; %s",
                "SCENARIOS DISCRETE %s; SC S 'ROOT' 1 TWO; %s")) {
            assertThat(describe(enumerate(TIME, section.formatted(modification, line))))
                    .containsExactly("1: " + expected);
        }
        assertThat(files.warnings()).isEmpty();
    }

    @Test
    void aRandomSideAndARandomRangeCombine() {
        assertThat(describe(enumerate(TIME, "INDEP DISCRETE; RHS R 7 .5; RHS R 9 .5; SPAN R 1 .2; SPAN R 2 .8")))
                .containsExactly("0.1: R<=7 R>=6", "0.4: R<=7 R>=5", "0.1: R<=9 R>=8", "0.4: R<=9 R>=7");
    }

    @Test
    void laterOutcomesOfABlockListWhatDiffersFromItsFirst() {
        String lines = "BLOCKS DISCRETE; BL K TWO .5; X D 1 OBJ 2; BL K TWO .3; X D 5; BL K TWO .2; RHS D 9";
        assertThat(describe(enumerate(TIME, lines)))
                .containsExactly(
                        "0.5: D>=6 D[X]=1 cost(X)=2", "0.3: D>=6 D[X]=5 cost(X)=2", "0.2: D>=9 D[X]=1 cost(X)=2");
    }

    @Test
    void factorsFormATreeInOrderOfPeriod() {
        Program program = enumerate(
                THREE_PERIODS, "INDEP DISCRETE; Z OBJ 1 .5; Z OBJ 2 .5;BLOCKS; BL K .2; RHS D 3; BL K .8; RHS D 4");
        assertThat(describe(program))
                .containsExactly(
                        "0.1: D>=3 cost(Z)=1", "0.1: D>=3 cost(Z)=2", "0.4: D>=4 cost(Z)=1", "0.4: D>=4 cost(Z)=2");
        assertThat(leaders(program, 0)).containsExactly(0, 0, 0, 0);
        assertThat(leaders(program, 1)).containsExactly(0, 0, 2, 2);
        assertThat(leaders(program, 2)).containsExactly(0, 1, 2, 3);
    }

    @Test
    void theStatedPeriodSaysWhenAValueBecomesKnown() {
        assertThat(leaders(enumerate(THREE_PERIODS, "INDEP; RHS E 1 TWO .5; RHS E 2 TWO .5"), 1))
                .containsExactly(0, 1);
        assertThat(leaders(enumerate(THREE_PERIODS, "INDEP; Y OBJ 1 THREE .5; Y OBJ 2 THREE .5"), 1))
                .containsExactly(0, 0);
    }

    @Test
    void scenariosInheritFromTheirParents() {
        Program program = enumerate(THREE_PERIODS, TREE);
        assertThat(describe(program))
                .containsExactly(
                        "0.25: D>=7 cost(Z)=9",
                        "0.25: D>=7 cost(Z)=9",
                        "0.25: D>=6 cost(Z)=4",
                        "0.125: D>=6 cost(Z)=4",
                        "0.125: D>=1 cost(Z)=9");
        assertThat(leaders(program, 0)).containsOnly(0);
        assertThat(leaders(program, 1)).containsExactly(0, 0, 2, 2, 4);
        assertThat(leaders(program, 2)).containsExactly(0, 1, 2, 3, 4);
        assertThat(files.warnings()).singleElement().asString().contains("toy.sto:6:", "--smps-inherit core");
    }

    @Test
    void inheritingFromTheCoreStillSharesThePastWithTheParent() {
        Source source = files.set(Fixtures.CORE, THREE_PERIODS, Fixtures.stoch(TREE));
        assertThat(describe(files.read(source.withOption("inherit", "core")).enumerate()))
                .startsWith("0.25: D>=7 cost(Z)=9", "0.25: D>=7 cost(Z)=4")
                .endsWith("0.125: D>=1 cost(Z)=4");
        assertThat(files.warnings()).singleElement().asString().contains("The core's value is used");
    }

    @Test
    void scenariosMayRepeatOrBreakTheOrderOfLines() {
        String lines = "SCENARIOS; SC A ROOT .2; RHS D 1; Y OBJ 2; UP Y 3"
                + "; SC B ROOT .2; RHS D   4 ; Y OBJ 5; UP Y 1e30"
                + "; SC C ROOT .2; RHS D 6 OBJ 7;* note; Y OBJ 8"
                + "; SC F ROOT .2; Y OBJ 9; RHS D 10"
                + ";SCENARIOS ADD; SC G ROOT .2; Y OBJ 1; RHS D 1";
        assertThat(describe(enumerate(TIME, lines)))
                .containsExactly(
                        "0.2: D>=1 Y<=3 constant=0 cost(Y)=2",
                        "0.2: D>=4 Y<=Infinity constant=0 cost(Y)=5",
                        "0.2: D>=6 Y<=8 constant=-7 cost(Y)=8",
                        "0.2: D>=10 Y<=8 constant=0 cost(Y)=9",
                        "0.2: D>=7 Y<=8 constant=0 cost(Y)=4");
    }

    @Test
    void anEntryFirstListedLateHasTheCoresValueEarlier() {
        assertThat(describe(enumerate(TIME, "SCENARIOS; SC A ROOT 1; Y OBJ 1; SC B ROOT 0; RHS D 2")))
                .containsExactly("1: D>=6 cost(Y)=1", "0: D>=2 cost(Y)=3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SCENARIOS; SC A ROOT .5 ONE;%s; SC B A .5 TWO;%s", "BLOCKS; BL K .5;%s; BL K .5;%s"})
    void certainFirstStageDataGoesIntoTheCore(String section) {
        Program program =
                enumerate(TIME, section.formatted(" RHS BUDGET 20; X BUDGET 3; RHS D 1; UP BND X 4", " RHS D 2"));
        LinearProgram linear = program.core().linear();
        assertThat(describe(program)).containsExactly("0.5: D>=1", "0.5: D>=2");
        assertThat(linear.rowUpper(0)).isEqualTo(20);
        assertThat(linear.matrix().get(0, 0)).isEqualTo(3);
        assertThat(linear.matrix().get(1, 0)).isEqualTo(2);
        assertThat(linear.columnUpper(0)).isEqualTo(4);
    }

    @Test
    void rescalesProbabilitiesThatAreNearlyRight() {
        assertThat(describe(enumerate(TIME, "INDEP; RHS D 1 .495; RHS D 2 .495")))
                .containsExactly("0.5: D>=1", "0.5: D>=2");
        assertThat(files.warnings()).singleElement().asString().contains("toy.sto:3:", "add up to 0.99.");
    }

    @Test
    void columnsMayBeNamedLikeCodes() {
        Source source = files.set(
                Fixtures.CORE.replace(" Z ", " SC ").replace(" X ", " UP "),
                TIME.replace(" X ", " UP "),
                Fixtures.stoch("SCENARIOS; SC A ROOT 1 TWO; SC E 5; UP D 6 OBJ 2; UP BND SC 7"));
        assertThat(describe(files.read(source).enumerate())).containsExactly("1: D[UP]=6 E[SC]=5 SC<=7 cost(UP)=2");
    }

    @Test
    void anEmptyFileLeavesTheCore() {
        assertThat(describe(enumerate(TIME, "SCENARIOS"))).containsExactly("1: ");
        assertThat(files.warnings()).singleElement().asString().contains("no random data");
    }

    @Test
    void tooManyOutcomesAreCountedAndNotListed() {
        assertThat(enumerate(TIME, uniformly(100)).scenarios().count()).isEqualTo(1_000_000);
        assertThatThrownBy(() -> enumerate(TIME, uniformly(200)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("toy.sto", "8,000,000 outcomes", "--samples N");
        assertThatThrownBy(() -> enumerate(TIME, "INDEP NORMAL; RHS D 0 1"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("continuous", "--samples N");
    }

    private static String uniformly(int outcomes) {
        return "INDEP"
                + Stream.of("X", "Y", "Z")
                        .map(column -> ("; " + column + " OBJ 1 " + 1.0 / outcomes).repeat(outcomes))
                        .collect(Collectors.joining());
    }

    private Program enumerate(String time, String lines) {
        return files.readStoch(time, lines).enumerate();
    }
}
