package org.recourse.model.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Program;
import org.recourse.api.program.Stage;
import org.recourse.internal.scenarios.Absences;
import org.recourse.model.Fixtures;
import org.recourse.model.Mutations;

class FolderReaderTest {
    private static final String LOW = "min\n 3 y + x\nst\n need: 2 x + y >= 4\n land: x <= 10\nbounds\n y <= 8\nend\n";
    private static final String HIGH = "min\n x + 5 y + 1\nst\n land: x <= 10\n need: y >= 6\nbounds\n y <= 8\nend\n";
    private static final String PATH = """
            NAME p
            ROWS
             N cost
             G third
             G second
            COLUMNS
             z cost 1 third 1
             y_a_1_ cost 1 second 1
             x[1] cost 1 second 1
            RHS
             B second %d third %d
            ENDATA
            """;
    private static final String NONANTS = """
            { "scenarioData": { "scenProb": %s },
              "treeData": { "nodes": {
                "ROOT_%d": { "condProb": 0.5 , "nonAnts": [ "y(a_1)" ] },
                "ROOT": { "condProb": 1 , "nonAnts": [ "x(1)" ] } } } }
            """;

    private Path folder;
    private Fixtures files;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        folder = Files.createDirectory(directory.resolve("cases"));
        files = new Fixtures(folder);
    }

    private Program fan(String first, String second) {
        files.write("s2.lp", first);
        files.write("s10.lp", second);
        return files.read("folder", Source.of(folder).withOption("first-stage", "*x*"))
                .enumerate();
    }

    private static Map<String, String> tree() {
        return Map.of(
                "a.mps", PATH.formatted(1, 10),
                "b.mps", PATH.formatted(2, 20),
                "c.mps", PATH.formatted(1, 30),
                "a_nonants.json", NONANTS.formatted(0.2, 0),
                "b_nonants.json", NONANTS.formatted(0.5, 1),
                "c_nonants.json", NONANTS.formatted(0.3, 0));
    }

    @Test
    void onlyWhatDiffersIsRandom() {
        files.write("probabilities.csv", "Probability;Scenario\n0,75;s10\n0,25;s2.lp\n");
        files.write("s2.mps", "The LP file is taken.");
        files.write("._s2.lp", "A hidden file is not.");
        Program program = fan(LOW, HIGH);

        assertThat(Fixtures.describe(program.core().linear()))
                .containsExactly(
                        "minimize 0 1*x 3*y", "land: 1*x in ..10", "need: 2*x 1*y in 4..", "x in 0..", "y in 0..8");
        assertThat(program.core().stages().get(0)).isEqualTo(new Stage("1", 0, 1, 0, 1));
        assertThat(Fixtures.describe(program))
                .containsExactly(
                        "0.25: constant=0 cost(y)=3 need>=4 need[x]=2", "0.75: constant=1 cost(y)=5 need>=6 need[x]=0");
        assertThat(program.scenarios().name(1)).isEqualTo("s10");
        assertThat(files.warnings()).isEmpty();
    }

    @Test
    void aSharedDecisionMeetsEveryScenariosLimits() {
        Program program = fan(LOW, LOW.replace("x <= 10", "x <= 7").replace("y <= 8", "y <= 8\n 1 <= x <= 9"));

        assertThat(Fixtures.describe(program.core().linear())).contains("x in 1..9");
        assertThat(Fixtures.describe(program)).containsExactly("0.5: land<=10", "0.5: land<=7");
        assertThat(files.warnings())
                .hasSize(2)
                .anyMatch(text -> text.contains("row 'land'"))
                .anyMatch(text -> text.contains("column 'x'"));
    }

    @Test
    void whatAFileLacksIsSwitchedOffByLimits() {
        Program program =
                fan(LOW, "min\n x + 3 y + 2 w\nst\n more: x + y + w = 5\n land: x <= 10\nbounds\n y <= 8\nend\n");

        assertThat(Fixtures.describe(program))
                .containsExactly(
                        "0.5: more<=Infinity more>=-Infinity need>=4 w<=0",
                        "0.5: more<=5 more>=5 need>=-Infinity w<=Infinity");
        assertThat(Absences.in(program.scenarios(), 0).columns().stream()).containsExactly(2);
        assertThat(Absences.in(program.scenarios(), 1).rows().stream()).containsExactly(1);
        assertThat(files.warnings()).isEmpty();
    }

    @Test
    void aSharedColumnWithoutACostMayHaveNoEntries() {
        Program program = fan(LOW.replace("y >= 4", "y + 5 x2 >= 4"), LOW);

        assertThat(Fixtures.describe(program)).containsExactly("0.5: need[x2]=5", "0.5: need[x2]=0");
        assertThat(files.warnings()).singleElement().asString().contains("s10.lp: It lacks the column 'x2'");
    }

    @Test
    void filesWithLittleInCommonAreRefused() {
        assertThatThrownBy(() -> fan("min\n x + a + b\nend\n", "min\n x + c + d + e\nend\n"))
                .hasMessageContaining("s10.lp: Only 1 of its 4 columns");
        assertThatThrownBy(() -> fan("min\n a\nend\n", "min\n a\nend\n"))
                .hasMessageContaining("No column matches --first-stage '*x*'");
        assertThatThrownBy(() -> fan("min\n x1 + x2 + x3\nend\n", "min\n x1 + x2\nend\n"))
                .hasMessageContaining("s10.lp: Its columns are only numbered");
    }

    @Test
    void sumsCanCountAsWritten() {
        fan(LOW, HIGH);
        files.write("probabilities.csv", "scenario,probability\ns2,1\ns10,1\n");
        Source source = Source.of(folder).withOption("first-stage", "x");

        assertThatThrownBy(() -> files.read("folder", source))
                .hasMessageContainingAll("probabilities.csv", "add up to 2");
        assertThat(Fixtures.describe(files.read("folder", source.withOption("probabilities", "as-written"))
                        .enumerate()))
                .endsWith("0.5: constant=2 cost(y)=10 need>=6 need[x]=0");
    }

    @Test
    void nonantsGiveATree() {
        tree().forEach(files::write);
        files.write("a_rho.csv", "varname,rho\n");
        Program program = files.read("folder", Source.of(folder)).enumerate();

        assertThat(program.core().stages())
                .containsExactly(new Stage("1", 0, 1, 0, 0), new Stage("2", 1, 2, 0, 1), new Stage("3", 2, 3, 1, 2));
        assertThat(program.core().linear().columnName(1)).isEqualTo("y_a_1_");
        assertThat(Fixtures.leaders(program, 1)).containsExactly(0, 1, 0);
        assertThat(Fixtures.describe(program))
                .containsExactly("0.2: second>=1 third>=10", "0.5: second>=2 third>=20", "0.3: second>=1 third>=30");
        assertThat(files.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min      | max           | objective is to maximize here
            x        | w             | It lacks the column 'x', which is decided before
            end      | gen y;end     | column 'y' is integer here
            """)
    void otherShapesAreRefusedByName(String old, String replacement, String cause) {
        assertThatThrownBy(() -> fan(LOW, LOW.replace(old, replacement.replace(';', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("s10.lp: ", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            probabilities.csv | scenario,probability;s2,1             | probability of 's10'
            probabilities.csv | scenario,probability;s2,1;s3,0        | :3: The folder has no scenario 's3'
            probabilities.csv | scenario,probability;s2,1;s2,0        | :3: 's2' has a value already
            probabilities.csv | s2,0.5;s10,0.5                        | :1: A heading is missing
            s3_nonants.json   | {}                                    | No s3.lp or .mps
            s2_nonants.json   | {}                                    | Leave out --first-stage
            s2.sto            | STOCH                                 | SMPS set
            s1.lp             | min;y;end                             | s1.lp: It lacks the column 'x'
            """)
    void strayFilesAreRefused(String file, String lines, String cause) {
        files.write(file, lines.replace(';', '\n'));

        assertThatThrownBy(() -> fan(LOW, HIGH))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x(1)      | x(2)     | :2: At treeData.nodes: The column 'x[1]' is in stage 3 here
            y(a_1)    | z        | :2: At treeData.nodes: The column 'z' is in stage 2 here, and in stage 3 in 'a'
            0.3       | -1       | :1: At scenarioData.scenProb: The probability is -1
            """)
    void faultsInNonantsAreLocated(String old, String replacement, String cause) {
        tree().forEach(files::write);
        files.write("c_nonants.json", NONANTS.formatted(0.3, 0).replace(old, replacement));

        assertThatThrownBy(() -> files.read("folder", Source.of(folder)))
                .hasMessageContaining("c_nonants.json" + cause);
    }

    @Test
    void aStemKeepsItsMeaningNextToAFolder() {
        files.write("../cases.mps", Fixtures.CORE);

        assertThat(new FolderReader().claims(folder)).isFalse();
        assertThat(new FolderReader().claims(folder.resolve("."))).isTrue();
        assertThat(files.read(folder).core().name()).isEqualTo("toy");
        assertThat(files.warnings()).singleElement().asString().contains("not the folder");
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noDamageToATreeCrashesOrHangsTheReader() {
        survive(tree(), Map.of());
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noDamageToAFanCrashesOrHangsTheReader() {
        survive(
                Map.of("a.lp", LOW, "b.lp", HIGH, "probabilities.csv", "scenario,probability\na, 0.5\nb, 0.5\n"),
                Map.of("first-stage", "x"));
    }

    private void survive(Map<String, String> texts, Map<String, String> options) {
        FolderReader reader = new FolderReader();
        Mutations.survive(
                files,
                texts,
                () -> reader.read(Source.of(folder), Options.of(reader, options), warning -> {}),
                "0 1 -1 1e29 1e30 -inf x y z second third <= = L E \"z\" \"x(1)\" \"ROOT\": \"uniform\" null [] {}",
                "cases(/[\\w.]+(:\\d+)?)?");
    }
}
