package org.recourse.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recourse.fixtures.Workspace.RECOURSE;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Solver;
import org.recourse.fixtures.Promises;

/** Quadratic costs in models and in files. */
class QuadraticTest {
    /** With x + y = 3, x² + xy + y² − 3x is least at x = 3, where it is 0; the constant is 5. */
    private static final String MPS = """
            NAME pair
            ROWS
             N cost
             E sum
            COLUMNS
             x cost -3 sum 1
             y sum 1
            RHS
             rhs cost -5 sum 3
            %s
            ENDATA
            """;

    private static final String SMOOTH = """
            stage 1
              var make[1]
              maximize -(make[1] - 4) ^ 2
            stage t in 2..3
              uncertain need[t]
              var make[t]
              minimize (make[t] - make[t - 1]) * (make[t] - make[t - 1]) + (make[t] - need[t]) ^ 2
            """;

    private static final String NEEDS = "for t in 2..3: need[t] ~ discrete([2, 6])";

    /** Stage 3 costs (make[2] − 4)²/2 + 2. Stage 2 then ends 0.8 from 4, for 0.64 + 1.44 + 0.32. */
    private static final double SMOOTH_OPTIMUM = -4.4;

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "nested", "sddp", "ph"})
    void freeVariablesAreHeldByTheirSquaresAlone(String solver) {
        Settings settings = Settings.defaults().with(Solver.ROLE, solver);
        Result result = RECOURSE.solve(Texts.model(SMOOTH, NEEDS).staged(), settings);
        assertThat(result.status()).as("%s", result.message()).isEqualTo(Status.OPTIMAL);
        Promises.check(result, SMOOTH_OPTIMUM, settings);
    }

    /** The further squares cost 8 at the optimum. From 6, and for a need of 6, stage 2 goes to 5.6. */
    @Test
    void aStrategyChargesTheFirstStageItsOwn() {
        Settings settings = Settings.defaults().withGap(1e-9).withStrategy();
        Strategy strategy = RECOURSE.solve(
                        Texts.model(
                                        SMOOTH.replace(
                                                "^ 2\nstage", "^ 2 - (make[1] - 6) ^ 2 - (make[1] - 2) ^ 2\nstage"),
                                        NEEDS)
                                .staged(),
                        settings)
                .strategy()
                .orElseThrow();

        assertThat(strategy.decide(1, Map.of()).cost()).isCloseTo(-8, within(1e-3));
        assertThat(strategy.decide(1, Map.of()).futureCost()).isCloseTo(SMOOTH_OPTIMUM, within(1e-3));
        assertThat(strategy.decide(2, Map.of("make[1]", 6.0, "need[2]", 6.0)).cost())
                .isCloseTo(-0.32, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"smps,out.cor", "sof,out.sof.json", "mps,out.mps", "lp,out.lp"})
    void everyFormatKeepsThem(String format, String name, @TempDir Path folder) {
        Path file = RECOURSE.write(Texts.model(SMOOTH, NEEDS).enumerate(), format, folder.resolve(name))
                .get(0);
        assertThat(solve(RECOURSE.read(Source.of(file), warning -> {}).enumerate()))
                .isCloseTo(SMOOTH_OPTIMUM, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "QUADOBJ\n x x 2\n x y 1\n y y 2",
                "QMATRIX\n x x 2\n x y 1\n y x 1\n y y 2",
                "QSECTION cost\n x x 2\n y x 1\n y y 2"
            })
    void mpsHasHalfOfAMatrix(String section) {
        Result result = RECOURSE.solve(Texts.file("pair.mps", MPS.formatted(section)));
        assertThat(result.objective()).isCloseTo(5, within(1e-9));
        assertThat(result.decision()).containsOnlyKeys("x", "y");
        assertThat(result.duals().get("sum")).isCloseTo(3, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[ 2 x ^ 2 + 2 x * y + 2 y ^2 ] / 2", "[\n+2 x^2\n+2 y*x\n+2 y*y]/2"})
    void soHasAnLpFile(String terms) {
        assertThat(solve(Texts.file("pair.lp", "min\n cost: 5 - 3 x + " + terms + "\nst\n x + y = 3\nend")))
                .isCloseTo(5, within(1e-9));
    }

    /** The mean of (x − y)² + y², for y fixed at 1 or 3, is least at 2. */
    @Test
    void aFolderHasThemIfAllItsFilesAgree(@TempDir Path folder) {
        String file = "min\n [ 2 x ^ 2 - 4 x * y + %d y ^ 2 ] / 2\nst\n fix: y = %d\nend";
        Texts.write(folder.resolve("a.lp"), file.formatted(4, 1));
        Texts.write(folder.resolve("b.lp"), file.formatted(4, 3));
        Source source = Source.of(folder).withOption("first-stage", "x");
        assertThat(solve(RECOURSE.read(source, warning -> {}).enumerate())).isCloseTo(6, within(1e-5));
        Texts.write(folder.resolve("b.lp"), file.formatted(6, 3));
        assertThatThrownBy(() -> RECOURSE.read(source, warning -> {})).hasMessageContainingAll("b.lp:2", "'y' differ");
    }

    /** The relaxation has its optimum at 2.6. */
    @ParameterizedTest
    @ValueSource(strings = {"extensive", "lshaped", "nested", "ph"})
    void theFirstStageMayBeInteger(String solver) {
        String model = """
                stage 1
                  var size >= 0, <= 9, integer
                stage 2
                  uncertain load, price
                  minimize price * (size - load) ^ 2
                """;
        Result result = RECOURSE.solve(
                Texts.model(model, "load,price\n2,4\n5,1\n").enumerate(),
                Settings.defaults().with(Solver.ROLE, solver));
        assertThat(result.decision()).containsEntry("size", 3.0);
        assertThat(result.objective()).isCloseTo(4, within(1e-6));
        assertThat(result.bound()).isBetween(3.6 - 1e-6, 4.0);
    }

    /** Each round pays (level − 3)² + (level − last)², from a level of 4. */
    @Test
    void aCycleRepeatsThem() {
        String model = """
                stage 1
                  var level[1] >= 4, <= 4
                stage 2
                  var level[2] >= 0, <= 9
                  minimize (level[2] - 3) ^ 2 + (level[2] - level[1]) ^ 2
                repeat from 2 discount 0.5
                """;
        // The cost-to-go is k·(level − 3)², where k = (1 + k/2) / (2 + k/2).
        assertThat(RECOURSE.solve(Texts.model(model, "").staged()).bound())
                .isCloseTo((Math.sqrt(17) - 3) / 2, within(1e-5));
        assertThatThrownBy(() -> Texts.model(model.replace("<= 4", "<= 4\n minimize abs(level[1])"), ""))
                .hasMessageContaining("would repeat");
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "lshaped"})
    void aDirectionThatNoSquareSeesIsUnbounded(String solver) {
        Program program =
                Texts.model("stage 1\n var x, y\n minimize (x - y) ^ 2 - x", "").enumerate();
        assertThat(RECOURSE.solve(program, Settings.defaults().with(Solver.ROLE, solver))
                        .status())
                .isEqualTo(Status.UNBOUNDED);
    }

    /** Below 1 the shortfall's square has the slope −2·(1 − x), which meets the cost's at 3/4. */
    @Test
    void aShortfallCanBeSquared() {
        assertThat(solve(Texts.model("stage 1\n var x\n minimize x / 2 + max(1 - x, 0) ^ 2", "")
                        .enumerate()))
                .isCloseTo(7.0 / 16, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "minimize x * y|model.sp:5|not convex",
                "maximize x ^ 2|model.sp:5|not concave",
                "minimize x ^ 2 + y ^ 2 - 2.1 * x * y|model.sp:5|not convex",
                "minimize x * x * y|model.sp:5|multiplied by a variable",
                "minimize x ^ 2 + y ^ 2 + price * x * y|model.sp:5|certain coefficients",
                "minimize price * x ^ 2|'S2'|wrong sign",
                "x * y <= 1|model.sp:5|only in an objective"
            })
    void whatIsNotConvexIsRefused(String statement, String place, String cause) {
        assertThatThrownBy(() ->
                        Texts.model("stage 1\n var x, y\nstage 2\n uncertain price\n " + statement, "price\n1\n-1\n"))
                .hasMessageContainingAll(place, cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "QMATRIX; x y 1|mirror image",
                "QUADOBJ; x y 1; y x 1|QMATRIX if",
                "QUADOBJ; x y 1|not convex",
                "QSECTION sum|Only the objective"
            })
    void aFaultySectionIsNamed(String section, String cause) {
        assertThatThrownBy(() -> Texts.file("pair.mps", MPS.formatted(section.replace(';', '\n'))))
                .hasMessageContainingAll("pair.mps:1", cause);
    }

    private static double solve(Program program) {
        Result result = RECOURSE.solve(program);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        return result.objective();
    }
}
