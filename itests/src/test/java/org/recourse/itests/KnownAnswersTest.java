package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Solver;

/** Problems whose optima come from other solvers. */
class KnownAnswersTest {
    record Case(String tag, String model, String options, String expected, double gap) {
        Program program() {
            Source source = Source.of(Workspace.SHARED_DATA.resolve(model));
            String[] words = options.split(" ");
            if (words[0].equals("--stoch")) {
                source = source.with(Source.Part.STOCH, Workspace.SHARED_DATA.resolve(words[1]));
            } else if (words[0].equals("--smps-inherit")) {
                source = source.withOption("inherit", words[1]);
            }
            return Workspace.RECOURSE.read(source, warning -> {}).enumerate();
        }

        void check(Settings given, double wantedGap) {
            Settings settings = given.withGap(wantedGap);
            Result result = Workspace.RECOURSE.solve(program(), settings);
            boolean hasOptimum = !Character.isLetter(expected.charAt(0));
            assertThat(result.status().label())
                    .as("%s %s", this, result.message())
                    .isEqualTo(hasOptimum ? "optimal" : expected);
            if (hasOptimum) {
                Promises.check(result, Double.parseDouble(expected), settings);
            }
        }
    }

    static List<Case> cases(String tag) throws IOException {
        Path table = Workspace.SHARED_DATA.resolve("expected.tsv");
        assumeTrue(Files.exists(table), "the public test problems are not here");
        List<Case> cases = Files.readAllLines(table).stream()
                .map(line -> line.split("\t"))
                .filter(cells -> cells[0].equals(tag))
                .map(cells -> new Case(cells[0], cells[1], cells[2], cells[3], Double.parseDouble(cells[4])))
                .toList();
        assertThat(cases).isNotEmpty();
        return cases;
    }

    @ParameterizedTest
    @CsvSource({"linear,auto", "linear,lshaped", "netlib,auto", "multistage,auto", "large,auto"})
    void publicProblems(String tag, String solver) throws IOException {
        cases(tag).forEach(known -> known.check(Settings.defaults().with(Solver.ROLE, solver), known.gap));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "extensive", "lshaped"})
    void theFarmerPlantsAsInTheTextbook(String solver) {
        Result result = Workspace.RECOURSE.solve(
                Workspace.read(Workspace.FARMER).enumerate(),
                Settings.defaults().with(Solver.ROLE, solver));
        assertThat(result.objective()).isCloseTo(-108390, within(1e-6));
        assertThat(result.decision().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(new double[] {170, 80, 250}, within(1e-6));
    }
}
