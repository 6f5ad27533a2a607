package org.recourse.model.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.plugin.Options;
import org.recourse.model.Fixtures;
import org.recourse.model.Mutations;

class LpReaderTest {
    private static final String EVERYTHING = """
            \\* a comment *\\
            MAXIMIZE
             profit : 3x + 2.5e1 y - -z + x \\ another
               + 7 - 1e-1e1
            Subject  To
             cap: x + y
               =< 10
             -5 <= x - z + 1 <= 8
             R2: 2 >= y + flow[a-b,1]
             2nd: .5 gen + 3 = - 4
             none: >= -inf
            Bounds
             x <= 1e30
             -Inf <= y <= 4
             z Free
             9 >= gen >= 1
             e1 = 2
             flow[a-b,1] <= 1
            Generals
             gen y
            bin
             flow[a-b,1]
            semi-continuous
            end
            """;

    private Fixtures files;

    @BeforeEach
    void start(@TempDir Path directory) {
        files = new Fixtures(directory);
    }

    private List<String> read(String text) {
        return Fixtures.describe(
                files.read("lp", Source.of(files.write("p.lp", text))).core().linear());
    }

    @Test
    void everyFormIsRead() {
        assertThat(read(EVERYTHING))
                .containsExactly(
                        "maximize 7 4*x 25*y 1*z -0.1*e1",
                        "cap: 1*x 1*y in ..10",
                        "R2_: 1*x -1*z in -6..7",
                        "R2: 1*y 1*flow[a-b,1] in ..2",
                        "2nd: 0.5*gen in -7..-7",
                        "none: in ..",
                        "x in 0..",
                        "y integer in ..4",
                        "z in ..",
                        "e1 in 2..2",
                        "flow[a-b,1] integer in 0..1",
                        "gen integer in 1..9");
        assertThat(files.warnings()).isEmpty();
    }

    @Test
    void pyomosLayoutIsReadWithWindowsLineEndsAndGzip() throws IOException {
        String text = "min \no:\n+5 x(1)\n-2 inflow\n\ns.t.\n\nc_l_a(1)_:\n+4 x(1)\n+1 inflow\n>= 6\n\nbounds\n"
                + "   0 <= x(1) <= +inf\n    -inf <= inflow <= 3\nend";
        Path file =
                files.write("p.LP.gz", Fixtures.gzip(text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8)));

        assertThat(Fixtures.describe(files.read("lp", Source.of(file)).core().linear()))
                .containsExactly(
                        "minimize 0 5*x(1) -2*inflow",
                        "c_l_a(1)_: 4*x(1) 1*inflow in 6..",
                        "x(1) in 0..",
                        "inflow in ..3");
    }

    @Test
    void anObjectiveMayBeOneLongLine() {
        assertThat(read("min\n" + " + 1 a_rather_long_name".repeat(50_000) + "\nend"))
                .startsWith("minimize 0 50000*a_rather_long_name");
    }

    @Test
    void anMpsFileKeepsItsMeaningUnderThisSuffix() {
        assertThat(new LpReader().claims(files.write("p.lp", Fixtures.CORE))).isFalse();
    }

    /** Each file is described by its objective, rows and columns. A warning has the text of the last field. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min;x;bounds;x <= 4; x Free;end | minimize 0 1*x;x in ..4 | GLPK and HiGHS drop
            min;x;bounds;x >= 4;x free;end | minimize 0 1*x;x in .. |
            min;x;bounds;x free;x <= 4;end | minimize 0 1*x;x in ..4 |
            min;x;bounds;x <= 4;bin;x;end | minimize 0 1*x;x integer in 0..1 | beyond 0 and 1
            min;x;st;Lazy Constraints 2;x <= 4;end | minimize 0 1*x;R1: 1*x in ..4;x in 0.. |
            min;x;st;Lazy Constraints 3;c: x <= 4;end | minimize 0 1*x;c: 1*x in ..4;x in 0.. |
            min;x;st;Lazy Constraints -1;x <= 4;end | minimize 0 1*x;R1: 1*x in ..4;x in 0.. |
            min;x;st;Lazy Constraints 2 x <= 4;end | minimize 0 1*x;R1: 2*x in ..4;x in 0.. |
            min;x;st;Lazy Constraints;2;x <= 4;end | minimize 0 1*x;R1: 2*x in ..4;x in 0.. |
            min;2 to_New-York + z;end | minimize 0 2*to_New-York 1*z;to_New-York in 0..;z in 0.. | as one name
            min;day-1;bounds;day-1 <= 1e-1;end | minimize 0 1*day-1;day-1 in 0..0.1 | as one name
            min;x(a-b);end | minimize 0 1*x(a-b);x(a-b) in 0.. | as one name
            min;O- + a--b;end | minimize 0 1*O- 1*a--b;O- in 0..;a--b in 0.. | as one name
            min;x- y;end | minimize 0 1*x -1*y;x in 0..;y in 0.. |
            min;x-y;end | minimize 0 1*x -1*y;x in 0..;y in 0.. | several terms
            min;x-2y + y;end | minimize 0 1*x -1*y;x in 0..;y in 0.. | several terms
            min;x+y;end | minimize 0 1*x 1*y;x in 0..;y in 0.. | several terms
            min;x;st;New-York: x >= 1;end | minimize 0 1*x;New-York: 1*x in 1..;x in 0.. |
            min; gen;st;end | minimize 0 1*gen;gen in 0.. |
            min;st;st - 2 st >= 1;end | minimize 0;R1: -1*st in 1..;st in 0.. |
            min;st;c:;max;>= 1;end | minimize 0;c: 1*max in 1..;max in 0.. |
            min;o: gen;Generals;gen;End | minimize 0 1*gen;gen integer in 0.. |
            min;o: gen;Binaries;gen;End | minimize 0 1*gen;gen integer in 0..1 | read as the column
            min;o: gen;bin;gen; gen;semi;end | minimize 0 1*gen;gen integer in 0.. | read as a heading
            min;x + bin;gen; x;bin; bin;end | minimize 0 1*x 1*bin;x integer in 0..;bin integer in 0..1 |
            min;x + y;gens x bins y;end | minimize 0 1*x 1*y;x integer in 0..;y integer in 0..1 |
            min;freezer;ints freezer;end | minimize 0 1*freezer;freezer integer in 0.. |
            """)
    void otherWritersHabitsAreRead(String lines, String meaning, String warning) {
        assertThat(String.join(";", read(lines.replace(';', '\n')))).isEqualTo(meaning);
        assertThat(files.warnings()).hasSize(warning == null ? 0 : 1).allMatch(given -> given.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gen", "bin", "bounds"})
    void anObjectivesLastTermIsNotTakenForAnEmptySection(String name) {
        assertThatThrownBy(() -> read("min\nx + 2\n" + name + "\nst\nend"))
                .hasMessageContaining("'" + name + "' may be a column or a heading. Indent it");
        assertThat(read("min\nx + 2\n " + name + "\nst\nend")).contains("minimize 0 1*x 2*" + name);
    }

    /** PuLP starts a line with each name of a list. */
    @ParameterizedTest
    @ValueSource(strings = {"Generals", "Binaries"})
    void anyKeywordMayNameAColumnInPulpsLayout(String list) {
        String names = "gen Gen general int integer bin BIN binary bounds st min max semi sos end free";
        String text = "Minimize;OBJ: @ + z;Subject To;_C1: @ >= 0.5;Bounds; @ <= 1;" + list + ";@;z;End";
        for (String name : names.split(" ")) {
            assertThat(read(text.replace("@", name).replace(';', '\n')))
                    .contains("_C1: 1*" + name + " in 0.5..", name + " integer in 0..1")
                    .anyMatch(line -> line.startsWith("z integer"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"s.c.", "S.I.", "p.i.", "Semi Continuous", "semi integers", "partial integer", "SOS2"})
    void anUnsupportedSectionIsNotAListOfIntegers(String heading) {
        assertThatThrownBy(() -> read("min\nx + y\ngenerals\n x\n" + heading + "\n y\nend"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("p.lp:5:", "'" + heading + "' is not supported");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min;x;bounds;x <= -2;end                 | 4 | lower bound is still 0
            min;x;bounds;X <= 2;end                  | 4 | 'X' is in no row
            min;x + 2nd_shift;end                    | 2 | a number times 'nd_shift'
            min;x;st;x <= 1e20;end                   | 4 | read as infinite
            min;x;\\* constant term = 5 *\\;end      | 3 | constant as a comment
            """)
    void doubtsAreReported(String lines, int line, String cause) {
        read(lines.replace(';', '\n'));

        assertThat(files.warnings()).singleElement().asString().contains("p.lp:" + line + ":", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max: 3x + 2y                             | 1 | lp_solve
            min;x;st;x >= 1                          | 4 | no End
            min;x;end;x                              | 4 | follows End
            min;x + [ x * y ] / 2;end                | 2 | not convex
            min;x y;end                              | 2 | found 'y'
            min;x;max;x;end                          | 3 | second objective
            min;x;st;b = 1 -> x >= 2;end             | 4 | Indicator
            min;x;SOS;s: S1:: x:1;end                | 3 | 'SOS' is not supported
            min;x;semi-continuous;x;end              | 3 | 'semi-continuous' is not supported
            min;x;st;x >= 2 y;end                    | 4 | goes on after its right-hand side
            min;x;st;x >= y;end                      | 4 | Expected a number
            min;x;st;x >= nan;end                    | 4 | Expected a number
            min;x;st;1,5 x >= 2;end                  | 4 | comma
            min;x;st;1 <= x >= 2;end                 | 4 | do not agree
            min;x;st;a: x >= 1;a: x <= 2;end         | 5 | row 'a' already
            min;x;st;x >= inf;end                    | 4 | infinite or too large
            min;1e50 x;end                           | 2 | infinite or too large
            min;x + bin;generals;x;bin;end           | 5 | column or a heading
            """)
    void faultsAreLocated(String lines, int line, String cause) {
        assertThatThrownBy(() -> read(lines.replace(';', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("p.lp:" + line + ":", cause);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noDamageCrashesOrHangsTheReader() {
        Source source = Source.of(files.write("p.lp", EVERYTHING));
        Mutations.survive(
                files,
                Map.of("p.lp", EVERYTHING),
                () -> new LpReader().read(source, Options.of(new LpReader(), Map.of()), warning -> {}),
                "0 -1 1e49 1e999 -1e30 1e-320 nan inf -inf x gen : <= >= = + - . [ ] free end st bounds bin \\",
                "p\\.lp:\\d+");
    }
}
