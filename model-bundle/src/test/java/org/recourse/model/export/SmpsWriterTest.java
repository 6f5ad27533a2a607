package org.recourse.model.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Stage;
import org.recourse.model.Fixtures;
import org.recourse.model.random.ListedScenarios;
import org.recourse.model.random.Probabilities;

class SmpsWriterTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private Path scratch;

    @BeforeProperty
    void createScratch() throws IOException {
        scratch = Files.createTempDirectory("recourse");
    }

    @AfterProperty
    void deleteScratch() {
        org.assertj.core.util.Files.delete(scratch.toFile());
    }

    @Property(tries = 300, seed = "1")
    void readingBackGivesTheSameProgram(@ForAll long seed, @ForAll boolean fromCore) {
        Program original = RandomPrograms.of(seed);
        Fixtures files = new Fixtures(scratch);
        Exports.write("smps", original, scratch.resolve("a"));
        Program copy = files.read(Source.of(scratch.resolve("a")).withOption("inherit", fromCore ? "core" : "parent"))
                .enumerate();
        assertThat(files.warnings()).allMatch(warning -> warning.contains("The tree does not branch"));
        assertThat(copy.sense()).isEqualTo(original.sense());
        assertThat(copy.core().stages()).isEqualTo(original.core().stages());
        assertThat(labels(copy)).isEqualTo(labels(original));
        for (int stage = 0; stage < original.stageCount(); stage++) {
            assertThat(Fixtures.leaders(copy, stage)).isEqualTo(Fixtures.leaders(original, stage));
        }
        for (int scenario = 0; scenario < original.scenarios().count(); scenario++) {
            assertThat(numbers(copy, scenario))
                    .usingElementComparator(new DoubleComparator(1e-12))
                    .containsExactly(numbers(original, scenario));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a, a.cor a.tim a.sto",
        "a.stoch, a.cor a.tim a.stoch",
        "a.cor.gz, a.cor.gz a.tim.gz a.sto.gz",
        "a.1, a.1.cor a.1.tim a.1.sto",
        "a.smps, a.cor a.tim a.sto a.smps"
    })
    void anyNameOfTheSetWillDo(String output, String names, @TempDir Path directory) {
        Fixtures files = new Fixtures(directory);
        Program program = files.read(files.set(Fixtures.CORE, Fixtures.TIME, Fixtures.STOCH))
                .enumerate();
        assertThat(Exports.write("smps", program, directory.resolve(output)))
                .isEqualTo(Stream.of(names.split(" ")).map(directory::resolve).toList());
        assertThat(Fixtures.describe(files.read(directory.resolve(output)).enumerate()))
                .containsExactly("0.25: D>=4", "0.75: D>=8");
    }

    @Test
    void namesBecomeSafeAndStayDistinct(@TempDir Path directory) {
        List<String> names = List.of("a b", "a_b", "RHS", "SC", "", "é[1]", "é[1]");
        LinearProgram.Builder builder = LinearProgram.builder().names(names::get, row -> "OBJ");
        names.forEach(name -> builder.addColumn(1, 0, 1));
        builder.addRow(0, INFINITY);
        List<Stage> stages = List.of(new Stage("the stage", 0, 1, 0, 0), new Stage("the stage", 1, 7, 0, 1));
        List<RandomEntry> entries = List.of(RandomEntry.rowLower(0), RandomEntry.coefficient(0, 2));
        Core core = new Core("my model", builder.build(), stages, entries);
        Program copy = copy(new Program(core, Scenarios.certain(4, 5)), directory);
        assertThat(IntStream.range(0, 7).mapToObj(copy.core().linear()::columnName))
                .containsExactly("a_b_2", "a_b", "RHS", "_SC", "_", "é[1]", "é[1]_2");
        assertThat(Fixtures.describe(copy)).containsExactly("1: OBJ>=4 OBJ[RHS]=5");
    }

    @Test
    void limitsThatCrossBecomeTwoRows(@TempDir Path directory) {
        Core core = oneRow(RandomEntry.rowLower(0), RandomEntry.coefficient(0, 0));
        assertThat(Fixtures.describe(copy(new Program(core, Scenarios.certain(3, 7)), directory)))
                .containsExactly("1: r1>=3 r1[x1]=7 r1_upper<=1 r1_upper[x1]=7");
    }

    @Test
    void refusesScenariosThatShareTheirLastDecision(@TempDir Path directory) {
        Scenarios blind = new ListedScenarios(
                "test",
                List.of("a", "b"),
                new Probabilities(new double[] {1, 1}),
                new double[][] {{1}, {2}},
                new double[1],
                new int[2][2]);
        assertThatThrownBy(() -> copy(new Program(oneRow(RandomEntry.cost(0)), blind), directory))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("share their last decision");
        assertThat(directory).isEmptyDirectory();
    }

    private static Core oneRow(RandomEntry... entries) {
        LinearProgram.Builder builder = LinearProgram.builder();
        builder.addColumn(1, 0, 1);
        builder.addRow(0, 1);
        List<Stage> stages = List.of(new Stage("1", 0, 0, 0, 0), new Stage("2", 0, 1, 0, 1));
        return new Core("one", builder.build(), stages, List.of(entries));
    }

    private static Program copy(Program program, Path directory) {
        Exports.write("smps", program, directory.resolve("a"));
        return new Fixtures(directory).read(directory.resolve("a")).enumerate();
    }

    private static List<String> labels(Program program) {
        LinearProgram linear = program.core().linear();
        return Stream.of(
                        IntStream.range(0, linear.columnCount())
                                .mapToObj(column -> linear.columnName(column) + linear.isInteger(column)),
                        IntStream.range(0, linear.rowCount()).mapToObj(linear::rowName),
                        IntStream.range(0, program.scenarios().count()).mapToObj(program.scenarios()::name))
                .flatMap(Function.identity())
                .toList();
    }

    /** Returns a scenario's probability and every number of its linear program, with infinity made comparable. */
    private static double[] numbers(Program program, int scenario) {
        LinearProgram linear = program.core().linear();
        List<RandomEntry> places = new ArrayList<>(List.of(RandomEntry.constant()));
        for (int row = 0; row < linear.rowCount(); row++) {
            places.addAll(List.of(RandomEntry.rowLower(row), RandomEntry.rowUpper(row)));
        }
        for (int column = 0; column < linear.columnCount(); column++) {
            places.addAll(List.of(
                    RandomEntry.cost(column), RandomEntry.columnLower(column), RandomEntry.columnUpper(column)));
            for (int row = 0; row < linear.rowCount(); row++) {
                places.add(RandomEntry.coefficient(row, column));
            }
        }
        List<RandomEntry> entries = program.core().entries();
        double[] values = new double[entries.size()];
        program.scenarios().values(scenario, values);
        return DoubleStream.concat(
                        DoubleStream.of(program.scenarios().probability(scenario)),
                        places.stream()
                                .mapToDouble(place -> entries.contains(place)
                                        ? values[entries.indexOf(place)]
                                        : place.valueIn(linear)))
                .map(value -> Math.max(-1e300, Math.min(1e300, value)))
                .toArray();
    }
}
