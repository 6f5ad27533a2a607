package org.recourse.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.recourse.fixtures.Workspace.RECOURSE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Reduction;
import org.recourse.fixtures.RandomProgram;

/** A reduced solve may lose optimality, but never the truth of its objective or its verdict. */
class ReductionTest {
    private static final String COVER = """
            stage 1
              var stock >= 0
              minimize stock
            stage 2
              uncertain demand
              var short >= 0
              minimize 500 * short
              serve: stock + short >= demand
            """;

    @Property(tries = 120, seed = "32")
    void theObjectiveIsTheCostOnAllScenariosAndTheVerdictIsTheirs(@ForAll long seed, @ForAll boolean byCost) {
        RandomProgram random = new RandomProgram(seed, 2);
        Result whole = RECOURSE.solve(random.program);
        Result reduced = RECOURSE.solve(
                random.program,
                Settings.defaults().withReduction(2).with(Reduction.ROLE, byCost ? "cost" : "distance"));
        if (reduced.reducedSolve().isEmpty() || !whole.status().isSolved()) {
            assertThat(reduced.status()).isEqualTo(whole.status());
            return;
        }
        assertThat(reduced.status()).isEqualTo(Status.CONVERGED);
        assertThat(reduced.bound()).isNaN();
        assertThat(reduced.history()).allMatch(round -> !Double.isFinite(round.bound()));
        assertThat(reduced.objective())
                .isCloseTo(random.costOf(reduced.decision()).orElseThrow(), within(1e-5));
    }

    /**
     * Demand has the tail 1 / x^1.5 from 1 on. The best stock is exceeded one time in 500, which 60 even strata cannot
     * see, so it is 500^(2/3) = 63.
     */
    @Test
    void aTailThatDecidesTheAnswerSurvives() {
        Program program = read(COVER, "demand ~ discrete([(20000 / (k - 0.5)) ^ (2 / 3) for k in 1..20000])");
        Settings settings = Settings.defaults().withReduction(60);
        double optimum = RECOURSE.evaluate(program, Map.of("stock", 63.0)).objective();

        assertThat(RECOURSE.solve(program, settings).objective()).isCloseTo(optimum, withinPercentage(2));
        assertThat(RECOURSE.solve(program, settings.with(Reduction.ROLE, "distance"))
                        .objective())
                .isGreaterThan(1.02 * optimum);
    }

    @Test
    void scenariosWithoutRecourseAreAddedAndSaid() {
        Program program = read(COVER.replace(" + short >=", " >="), "demand ~ discrete([k for k in 1..5000])");
        Result result = RECOURSE.solve(program, Settings.defaults().withReduction(10));

        assertThat(result.objective()).isEqualTo(5000);
        assertThat(result.warnings()).singleElement().asString().contains("added with probability 0");
    }

    @Test
    void theSavedSetReadsBackAsTheProgramThatWasSolved(@TempDir Path folder) throws IOException {
        Program program = read(COVER, "demand ~ discrete([k * k / 7 for k in 1..900])");
        Settings settings = Settings.defaults().withReduction(12);
        Path table = RECOURSE.write(RECOURSE.reduce(program, settings), "csv", folder.resolve("few.csv"))
                .get(0);
        Program few = read(COVER, Files.readString(table));

        assertThat(few.scenarios().count()).isEqualTo(12);
        assertThat(RECOURSE.solve(few).objective())
                .isCloseTo(
                        RECOURSE.solve(program, settings)
                                .reducedSolve()
                                .orElseThrow()
                                .objective(),
                        withinPercentage(1e-7));
    }

    @Test
    void whatAFewScenariosCannotVouchForIsRefused() {
        Settings settings = Settings.defaults().withReduction(2);
        Program level = read(COVER + "  level: mean(short) <= 1\n", "demand ~ discrete([1, 2, 3])");
        Program plain = read(COVER, "demand ~ discrete([1, 2, 3])");

        assertThatThrownBy(() -> RECOURSE.solve(level, settings)).hasMessageContaining("Leave out --reduce");
        assertThatThrownBy(() -> RECOURSE.analyze(plain, settings)).hasMessageContaining("needs all scenarios");
    }

    private static Program read(String model, String data) {
        return Texts.model(model, data).enumerate();
    }
}
