package org.recourse.model.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.model.Fixtures;

/**
 * A file with a quirk must mean what the tidy file does. A semicolon stands for a line end, and a tilde for the blanks
 * up to the second name of the fixed form.
 */
class QuirksTest {
    private static final String SCENARIOS =
            "STOCH;SCENARIOS; SC A ROOT .5 TWO; B D 1; B E 2; SC F ROOT .5 TWO; B D 3; B E 4;ENDATA;";
    private static final String BLOCKS = "STOCH;BLOCKS; BL K TWO .5; B D 1; B E 2; BL K TWO .5; B D 3; B E 4;ENDATA;";
    private static final String INDEP = "STOCH;INDEP DISCRETE; B D 4 TWO 0.25; B D 8 TWO 0.75;ENDATA;";

    private Fixtures files;

    @BeforeEach
    void start(@TempDir Path directory) {
        files = new Fixtures(directory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            " G D"              | " G D; G D"                         | 6: This repeats the row 'D'
            " X D 2"            | " X D 2; X D 2.0"                   | 11: This repeats the coefficient
            " B E 1 R 5"        | " B E 1 R 5; B E 1"                 | 17: This repeats the value of 'E' in RHS
            " SPAN R 3"         | " SPAN R 3; SPAN R 3"               | 19: This repeats the value of 'R' in RANGES
            COLUMNS             | COLUMNS;COLUMNS                     | 9: This repeats the header
            " X D 2; Y OBJ 3 D 1; Y E 1 R 1" | " Y OBJ 3 D 1; Y E 1 R 1; X D 2" | 12: The lines of the column 'X' are
            " X D 2"            | ~D 2                                | 10: The line names no column
            " Y E 1 R 1"        | " E 1 R 1"                          | 12: The line names no column
            ROWS                | "  ROWS"                            | 2: The header 'ROWS' is indented
            RHS                 | " RHS"                              | 14: The header 'RHS' is indented
            RHS                 | " RHS B"                            | 14: The header 'RHS' is indented
            NAME toy            | " NAME toy; * a comment"            | 1: The header 'NAME' is indented
            ENDATA              | " ENDATA"                           | 21: The header 'ENDATA' is indented
            " UP BND Y 8"       | " UP BND Y 8; UP BND Z 1e20"        | 21: 1e20 is read as infinite
            " SPAN R 3"         | " SPAN R 3 D -1e25"                 | 18: -1e25 is read as infinite
            " G D"              | " G D $demand row"                  |
            " X D 2"            | " X D 2 $E 5"                       |
            " B E 1 R 5"        | " B E 1 R 5 $two of them"           |
            BOUNDS              | $ a comment;BOUNDS $ and another one |
            """)
    void inTheCore(String tidy, String quirky, String warning) {
        assertThat(Fixtures.CORE).contains(text(tidy));
        assertSame(Fixtures.CORE.replace(text(tidy), text(quirky)), Fixtures.TIME, INDEP, INDEP, "toy.cor:", warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            PERIODS; X BUDGET ONE; X BUDGET ONE; Y D TWO             | 3: This repeats the period 'ONE'
            " TIME toy; PERIODS LP; X BUDGET ONE; Y D TWO"           | 1: The header 'TIME' is indented
            PERIODS; X BUDGET ONE $now; Y D TWO $and later           |
            PERIODS; ONE; TWO; ROWS; BUDGET ONE; D TWO; E TWO; R TWO; COLUMNS; X ONE; Y TWO; Z TWO | 4: The header
            PERIODS; ONE; TWO;ROWS; BUDGET ONE; D TWO; D TWO; E TWO; R TWO;COLUMNS; X ONE; Y TWO; Z TWO | 7: This
            """)
    void inTheTimeFile(String time, String warning) {
        assertSame(Fixtures.CORE, text(time + ";ENDATA"), INDEP, INDEP, "toy.tim:", warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            S | " B D 3"     | " B D 3; B D 3"   | 8: This repeats the right-hand side of 'D'
            B | " B D 3"     | " B D 3; B D 3"   | 8: This repeats the right-hand side of 'D'
            S | " B E 4"     | ~E 4              | 8: The first name is blank
            B | " B E 4"     | ~E 4              | 8: The first name is blank
            I | " B D 8"     | ~D 8              | 4: The first name is blank
            S | TWO          | STAGE-2           | 3: The time file has no period 'STAGE-2'
            B | TWO          | PERIOD 2          | 3: The time file has no period 'PERIOD 2'
            I | TWO          | 2                 | 3: The time file has no period '2'
            S | F ROOT .5 TWO | F ROOT .5 TWO 0.5 x | 6: What follows the period, '0.5 x', is ignored
            S | ENDATA;      | ""                | 8: The file ends without ENDATA
            B | ENDATA;      | ""                | 8: The file ends without ENDATA
            I | ;ENDATA;     | ""                | 4: The file ends without ENDATA
            I | INDEP        | " INDEP"          | 2: The header 'INDEP' is indented
            S | STOCH;       | " STOCH 1; "      | 1: The header 'STOCH' is indented
            S | " B D 3"     | " B D 3 $high"    |
            I | 0.75         | 0.75 $most likely |
            """)
    void inTheStochFile(char kind, String tidy, String quirky, String warning) {
        String stoch = stoch(kind);
        assertThat(stoch).contains(tidy);
        assertSame(Fixtures.CORE, Fixtures.TIME, stoch, stoch.replace(tidy, quirky), "toy.sto:", warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            S | " B E 4;ENDATA;" | ""                   | 7: The file ends without ENDATA and its last scenario
            S | ;ENDATA;         | ""                   | 8: The file ends without ENDATA and its last scenario
            B | " B E 4;ENDATA;" | ""                   | 7: The file ends without ENDATA and its last outcome
            I | 5;ENDATA;        | ""                   | 4: The file ends without ENDATA and its probabilities
            I | 75;ENDATA;       | 749;                 | 4: The file ends without ENDATA and its probabilities
            I | ENDATA           | BLOCKS               | 5: The file ends without ENDATA, so
            I | ENDATA           | INDEP NORMAL; B E 1 1 | 6: The file ends without ENDATA, so
            S | F ROOT .5 TWO;   | F ROOT .5 TWO        | 6: There is no period 'TWO B D 3'
            S | F ROOT .5 TWO    | F ROOT .5 .4 TWO     | 6: There is no period '.4 TWO'
            I | 8 TWO            | 8 E 2                | 4: There is no period 'E 2'
            I | 8 TWO            | 8 0.5                | 4: There is no period '0.5'
            S | " B D 3"         | ~D 3                 | 7: The first name is blank, and what it stands for
            S | " B D 3"         | " Y OBJ -1e30"       | 7: This makes the cost of 'Y' -Infinity, which it cannot be
            B | " B D 3"         | " X D 1e35"          | 7: This makes the coefficient of 'X' in 'D' Infinity
            I | DISCRETE; B D 4  | MULTIPLY; X D 9e29   | 3: This makes the coefficient of 'X' in 'D' 1.8E30
            """)
    void whatMayBeCutOrHasTwoReadingsIsRefused(char kind, String tidy, String faulty, String cause) {
        Source source = files.set(Fixtures.CORE, Fixtures.TIME, text(stoch(kind).replace(tidy, faulty)));
        assertThatThrownBy(() -> files.read(source.withOption("probabilities", "rescale")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("toy.sto:" + cause);
    }

    @ParameterizedTest
    @CsvSource({"$W", "*W"})
    void anIndentedHeaderDoesNotTurnDataIntoAComment(String column) {
        String core = Fixtures.CORE.replace("COLUMNS", text(" COLUMNS; " + column + " OBJ -1 BUDGET 1"));
        assertThatThrownBy(() -> files.read(files.write("a.mps", core)))
                .hasMessageContaining("a.mps:9: This line can be data or a comment");
    }

    @Test
    void aBlankNameContinuesALineThatWasReadAsExpected() {
        Program program = files.readStoch(
                        Fixtures.TIME,
                        text("SCENARIOS; SC A ROOT .5; X D 1; Y D 2; SC F ROOT .5; X D 3;~E 4 R 5; Y D 6"))
                .enumerate();
        assertThat(Fixtures.describe(program).get(1)).isEqualTo("0.5: D[X]=3 D[Y]=6 E[X]=4 R[X]=5");
    }

    @Test
    void namesThatStartWithADollarSignAreNoComments() {
        Source source = files.set(
                text("ROWS; N $C; G $R;COLUMNS; $X $C 1 $R 2; $Y $R 1;BOUNDS; UP $B $Y 3;ENDATA"),
                text("PERIODS; $X $C $1; $Y $R $2;ENDATA"),
                text("SCENARIOS; SC $A ROOT .5 $2; $X $R 4 $C 5; SC $B $A .5 $2;ENDATA"));
        Program program = files.read(source).enumerate();
        assertThat(Fixtures.describe(program)).containsOnly("0.5: $R[$X]=4 cost($X)=5");
        assertThat(program.core().linear().columnUpper(1)).isEqualTo(3);
    }

    @Test
    void randomLimitsFrom1e20AreInfiniteButAVarianceIsNot() {
        Program program = files.readStoch(Fixtures.TIME, "SCENARIOS; SC A ROOT 1; B D -1e20; UP Y 1e21; SPAN R 1e20")
                .enumerate();
        assertThat(Fixtures.describe(program)).containsExactly("1: D>=-Infinity R<=5 R>=-Infinity Y<=Infinity");
        assertThat(files.readStoch(Fixtures.TIME, "INDEP NORMAL; B D 1e12 1e22")
                        .core()
                        .entries())
                .hasSize(1);
    }

    @Test
    void aLimitThatInfinityWouldPutOutOfReachStaysFinite() {
        String core = Fixtures.CORE
                .replace("D 6", "D 1e21")
                .replace("B E 1 R 5", "B E -1e22 OBJ 1e23")
                .replace("UP BND Y 8", "LO BND Y 1e24\n FX BND X 1e25");
        String stoch = Fixtures.stoch("SCENARIOS; SC A ROOT 1; B D 2e21; FX Z 1e20");
        Program program = files.read(files.set(core, Fixtures.TIME, stoch)).enumerate();
        LinearProgram linear = program.core().linear();
        assertThat(List.of(linear.rowUpper(2), linear.constant(), linear.columnLower(1), linear.columnUpper(0)))
                .containsExactly(-1e22, -1e23, 1e24, 1e25);
        assertThat(Fixtures.describe(program)).singleElement().asString().doesNotContain("Infinity");
        assertThat(files.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({", Infinity, 1", "nonnegative, Infinity, 0", "binary, 1, 0"})
    void integerColumnsWithoutBoundsHaveTwoReadings(String choice, double upper, int warnings) {
        Source source = Source.of(files.write(
                "a.mps",
                text("ROWS; N C;COLUMNS; M 'MARKER' 'INTORG'; X C 1; Y C 1; Z C 1; M 'MARKER' 'INTEND'; W C 1"
                        + ";BOUNDS; LO B Y 2; PL B Z;ENDATA")));
        LinearProgram linear = files.read(choice == null ? source : source.withOption("integers", choice))
                .core()
                .linear();
        assertThat(linear.columnUpper(0)).isEqualTo(upper);
        assertThat(IntStream.range(1, 4).mapToDouble(linear::columnUpper)).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(files.warnings())
                .hasSize(warnings)
                .allMatch(warning -> warning.matches(".*a.mps:5: .*'X' has no bounds\\..*--smps-integers binary.*"));
    }

    @Test
    void laterSetsCountOnRequest() {
        String core = Fixtures.CORE.replace("B E 1", "C E 1").replace("UP BND Y 8", "UP XL X 2\n UP YL Y 8");
        Source source = files.set(core, Fixtures.TIME, Fixtures.stoch("INDEP; C E 7 1"));
        Program program = files.read(source.withOption("sets", "all")).enumerate();
        assertThat(program.core().linear().columnUpper(1)).isEqualTo(8);
        assertThat(program.core().linear().rowUpper(3)).isEqualTo(5);
        assertThat(Fixtures.describe(program)).singleElement().asString().contains("=7");
        assertThat(files.warnings()).isEmpty();

        Source rivals = Source.of(files.write("a.mps", core.replace("XL X", "XL Y")));
        assertThat(files.read(rivals).core().linear().columnUpper(1)).isEqualTo(2);
        assertThat(files.warnings()).hasSize(2).allMatch(warning -> warning.contains("--smps-sets all"));
        assertThatThrownBy(() -> files.read(rivals.withOption("sets", "all")))
                .hasMessageContaining("a.mps:21: The upper bound of 'Y' has two values");
    }

    @Test
    void aBlankNameAfterAnIgnoredSetGetsAWarning() {
        files.read(files.write("a.mps", Fixtures.CORE.replace("B E 1 R 5", text("C E 1;~R 5"))));
        assertThat(files.warnings()).anyMatch(warning -> warning.contains("a.mps:17: The line names no set"));
    }

    private void assertSame(String core, String time, String tidy, String stoch, String file, String warning) {
        List<Object> expected = meaning(files.set(Fixtures.CORE, Fixtures.TIME, text(tidy)));
        assertThat(files.warnings()).isEmpty();
        assertThat(meaning(files.set(core, time, text(stoch)))).isEqualTo(expected);
        if (warning == null) {
            assertThat(files.warnings()).isEmpty();
        } else {
            assertThat(files.warnings()).singleElement().asString().contains(file + warning);
        }
    }

    private List<Object> meaning(Source source) {
        Program program = files.read(source).enumerate();
        LinearProgram linear = program.core().linear();
        List<Object> facts = new ArrayList<>(List.of(program.core().stages(), Fixtures.describe(program)));
        for (int row = 0; row < linear.rowCount(); row++) {
            facts.addAll(List.of(linear.rowName(row), linear.rowLower(row), linear.rowUpper(row)));
            for (int column = 0; column < linear.columnCount(); column++) {
                facts.add(linear.matrix().get(row, column));
            }
        }
        for (int column = 0; column < linear.columnCount(); column++) {
            facts.addAll(List.of(linear.cost(column), linear.columnLower(column), linear.columnUpper(column)));
        }
        return facts;
    }

    private static String stoch(char kind) {
        return kind == 'S' ? SCENARIOS : kind == 'B' ? BLOCKS : INDEP;
    }

    private static String text(String lines) {
        return lines.replace(';', '\n').replace("~", " ".repeat(14));
    }
}
