package org.recourse.model.smps;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.model.Fixtures;

class FaultsTest {
    private Fixtures files;

    @BeforeEach
    void start(@TempDir Path directory) {
        files = new Fixtures(directory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ENDATA        | *                    | 21 | ends without ENDATA
            RANGES        | QCMATRIX             | 17 | The section 'QCMATRIX' is not supported
            RANGES        | RANGE                | 17 | Did you mean 'RANGES'?
            RANGES        | ROWS                 | 17 | ROWS comes after COLUMNS
            RANGES        | RANGES R 3           | 17 | start lines of data with a space
            NAME toy      | " N OBJ"             | 1  | in no section
            NAME toy      | OBJSENSE UP          | 1  | MIN or MAX
            NAME toy      | OBJNAME D            | 1  | not a row of type N
            L R           | Q R                  | 7  | 'Q' is not a type of row
            L R           | L D                  | 7  | The row 'D' is defined twice
            L R           | L                    | 7  | a type and a name
            X D 2         | X BUDGTE 2           | 10 | no row 'BUDGTE'. Did you mean 'BUDGET'?
            X D 2         | X D 2,5              | 10 | '2,5' is not a number
            X D 2         | X D NaN              | 10 | 'NaN' is not a number
            X D 2         | X D 1e30             | 10 | is infinite
            X D 2         | X D                  | 10 | pairs of a row and a number
            X D 2         | X OBJ 2              | 10 | two coefficients in row 'OBJ'
            X D 2         | M 'MARKER' 'SOSORG'  | 10 | 'SOSORG' is not supported
            Z OBJ 4 E -1  | X D 1                | 13 | The column 'X' has two coefficients in row 'D'
            Z OBJ 4 E -1  | Z BUDGET 1           | 13 | 'BUDGET' of period 'ONE' uses the column 'Z' of the later
            B E 1 R 5     | B D 1                | 16 | 'D' is in RHS twice
            B E 1 R 5     | B E 1e30             | 16 | which the row cannot reach
            UP BND Y 8    | SC BND Y 8           | 20 | Semi-continuous bounds (SC) are not supported
            UP BND Y 8    | XX BND Y 8           | 20 | not a type of bound
            UP BND Y 8    | UP BND y 8           | 20 | no column 'y'. Did you mean 'Y'?
            UP BND Y 8    | UP BND Y             | 20 | ends where a number should follow
            UP BND Y 8    | LO BND Y inf         | 20 | infinite on the wrong side
            """)
    void inTheCore(String right, String wrong, int line, String cause) {
        Source source = files.set(Fixtures.CORE.replace(right, wrong), Fixtures.TIME, Fixtures.STOCH);
        assertRefused(source, "toy.cor:" + line + ": ", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            PERIODS                                 | 2 | no periods
            STAGES                                  | 1 | 'STAGES' is not supported
            PERIODS; X BUDGET A; Y                  | 3 | first column, its first row and its name
            PERIODS; X BUDGET A; YY D B             | 3 | no column 'YY'. Did you mean 'Y'?
            PERIODS; X BUDGET A; Y D A              | 3 | The period 'A' is defined twice
            PERIODS; Y D A; X BUDGET B              | 3 | does not start after the one before
            PERIODS; X BUDGET A;ROWS; D A           | 4 | Only an explicit time file
            PERIODS EXPLICIT; A;ROWS; D B           | 4 | no period 'B'
            PERIODS EXPLICIT; A; B;ROWS; D A; D B   | 6 | given a period twice
            PERIODS EXPLICIT; A;ROWS; D A           | 5 | The row 'BUDGET' has no period
            PERIODS; A;ROWS; BUDGET A; D A; E A; R A | 8 | The column 'X' has no period
            """)
    void inTheTimeFile(String lines, int line, String cause) {
        Source source = files.set(Fixtures.CORE, lines.replace(';', '\n') + "\nENDATA", Fixtures.STOCH);
        assertRefused(source, "toy.tim:" + line + ": ", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            CHANCE                                            | 2 | The section 'CHANCE' is not supported
            INDEP SUB                                         | 2 | INDEP 'SUB' is not supported
            BLOCKS MVNORMAL                                   | 2 | BLOCKS 'MVNORMAL' is not supported
            " RHS D 1 1"                                      | 2 | in no section
            INDEP; XX D 1 1                                   | 3 | no column 'XX'. Did you mean 'X'?
            INDEP; RHS DD 1 1                                 | 3 | no row 'DD'. Did you mean 'D'?
            INDEP; RHS D 1 TOO 1                              | 3 | no period 'TOO'. Did you mean 'TWO'?
            INDEP; RHS D 1                                    | 3 | a second number
            INDEP; RHS D 1 1.5; RHS D 2 -0.5                  | 4 | The probability '-0.5' is negative
            INDEP; RHS D 1 0.5; RHS D 2 0.48                  | 3 | add up to 0.98, more than 1%
            INDEP; RHS D nan 1                                | 3 | 'nan' is not a number
            INDEP; RHS D 1e30 1                               | 3 | which it cannot be
            INDEP MULTIPLY; UP BND Z 0 1                      | 3 | which it cannot be
            INDEP; BV BND Z 1 1                               | 3 | type BV is not supported
            INDEP; Z D 1 1                                    | 3 | would use the column 'Z' of a later period
            INDEP; RHS BUDGET 1 .5; RHS BUDGET 2 .5           | 3 | must be certain
            INDEP; RHS D 1 THREE .5; RHS D 2 THREE .5         | 3 | comes too late
            INDEP; RHS E 1 TWO .5; RHS E 2 THREE .5           | 4 | differs from that at line 3
            INDEP; RHS D 1 1;BLOCKS; BL K 1; RHS D 2          | 6 | already a distribution
            INDEP; RHS D 1 1;SCENARIOS                        | 4 | cannot be combined
            INDEP NORMAL; RHS BUDGET 1 1                      | 3 | must be certain
            INDEP NORMAL; RHS D 1 -1                          | 3 | The variance '-1' is negative
            INDEP NORMAL ADD; FX BND Y 1 1                    | 3 | bounds differ
            INDEP UNIFORM; RHS D 2 1                          | 3 | is above the upper end
            INDEP GAMMA; RHS D 0 1                            | 3 | The scale 0.0 is not positive
            INDEP BETA; RHS D 1 0                             | 3 | The shape 0.0
            INDEP LOGNORM; RHS D 1000 1                       | 3 | variance of the logarithm
            BLOCKS; RHS D 1                                   | 3 | belongs to no block
            BLOCKS; BL K 1; RHS D 1 D 2                       | 4 | twice
            SCENARIOS; RHS D 1                                | 3 | belongs to no scenario
            SCENARIOS; SC A ROOT 1                            | 3 | the period where it starts
            SCENARIOS; SC A B 1 TWO                           | 3 | no scenario 'B'
            SCENARIOS; SC A ROOT .5 TWO; SC A ROOT .5 TWO     | 4 | The scenario 'A' is defined twice
            SCENARIOS; SC A ROOT 1 TWO; RHS D 1; B D 2        | 5 | twice
            SCENARIOS; SC A ROOT 1 TWO; RHS D 1 E             | 4 | pairs of a row and a number
            SCENARIOS; SC A ROOT 1 TWO; YY D 1                | 4 | no column 'YY'
            SCENARIOS; SC A ROOT 1 TWO; B D 1; SC F A 0 TWO; B D 1x | 6 | '1x' is not a number
            SCENARIOS; SC A ROOT 0 TWO                        | 3 | add up to 0,
            SCENARIOS; SC A ROOT .5 TWO; SC B A .5 TWO; UP X 1    | 4 | must be certain
            SCENARIOS; SC A ROOT .5 TWO; SC B A .5 THREE; RHS D 1 | 4 | let them branch earlier
            """)
    void inTheStochFile(String lines, int line, String cause) {
        Source source = files.set(Fixtures.CORE, Fixtures.THREE_PERIODS, Fixtures.stoch(lines));
        assertRefused(source, "toy.sto:" + line + ": ", cause);
    }

    @Test
    void aSetThatIsNotUsedCannotBeRandom() {
        String core = Fixtures.CORE.replace("B E 1", "OTHER E 1");
        assertRefused(
                files.set(core, Fixtures.TIME, Fixtures.stoch("INDEP; OTHER E 1 1")), "toy.sto:3: ", "not the first");
    }

    @Test
    void aColumnCannotBeOnBothSidesOfAMarker() {
        String core = Fixtures.CORE.replace(" X D 2", " M 'MARKER' 'INTORG'\n X D 2");
        assertRefused(files.set(core, Fixtures.TIME, Fixtures.STOCH), "toy.cor:11: ", "inside and outside");
    }

    @Test
    void controlCharactersAreEscaped() {
        String core = Fixtures.CORE.replace("L R", "L R\u009b2J\u202e");
        assertRefused(files.set(core, Fixtures.TIME, Fixtures.STOCH), "toy.cor:7: ", "'R\\u009b2J\\u202e'");
    }

    @Test
    void aTableTooLargeToKeepIsRefusedBeforeItIsBuilt() {
        String columns = repeated(5000, " C%d OBJ 1\n");
        String core = Fixtures.CORE.replace("RHS\n", columns + "RHS\n");
        String scenarios = Fixtures.stoch("SCENARIOS;" + repeated(21_000, " SC S%d ROOT 0\n") + columns);
        assertRefused(files.set(core, Fixtures.TIME, scenarios), "toy.sto:", "limit of 100,000,000");
        String blocks = Fixtures.stoch("BLOCKS;" + " BL K 0\n".repeat(21_000) + columns);
        assertRefused(files.set(core, Fixtures.TIME, blocks), "toy.sto:", "limit of 100,000,000");
        String periods = "PERIODS EXPLICIT\n" + repeated(1001, " P%d\n");
        assertRefused(files.set(core, periods, Fixtures.STOCH), "toy.tim:1002: ", "limit of 1000");
    }

    private static String repeated(int count, String line) {
        return IntStream.range(0, count)
                .mapToObj(number -> line.replace("%d", String.valueOf(number)))
                .collect(Collectors.joining());
    }

    private void assertRefused(Source source, String place, String cause) {
        assertThatThrownBy(() -> files.read(source))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(place, cause);
    }
}
