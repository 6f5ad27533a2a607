package org.recourse.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.recourse.fixtures.Workspace.RECOURSE;

import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.AcrossConstraint;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Solver;

/** Means, variances, tails and probabilities across the scenarios. */
class StatisticsTest {
    /** Gas in place of coal costs 15 and saves 0.6, so a unit less on the cap costs 25. */
    private static final String POWER = """
            stage 1
              var turbines >= 0
              minimize 14 * turbines
            stage 2
              uncertain wind
              var coal, gas >= 0
              minimize 20 * coal + 35 * gas
              serve: wind * turbines + coal + gas >= 100
              cap: mean(coal + 0.4 * gas) <= 25
            """;

    private static final String WINDS = "wind\n0\n1\n";

    private static final String SHOP = """
            stage 1
              var stock[1..2] >= 0
              minimize stock[1] + 2 * stock[2]
            stage 2
              uncertain demand[1..2]
              var rush[1..2], left[1..2] >= 0
              minimize 0.5 * sum(p in 1..2) rush[p]
              serve[p in 1..2]: stock[p] + rush[p] - left[p] = demand[p]
            """;

    private static final String DEMANDS = "demand[1],demand[2]\n10,1\n2,7\n3,3\n9,2\n";

    private static final String COVER = """
            stage 1
              var x >= 0%1$s
              minimize x
            stage 2
              uncertain d
              var y >= 0%1$s
              minimize 0.5 * y
              x + y >= d
            """;

    @Property(tries = 120, seed = "1")
    void everySolverAgreesWithTheDefinitions(@ForAll long seed) {
        StockProblem problem = new StockProblem(seed);
        Program program =
                Texts.model(problem.text.toString(), problem.table.toString()).enumerate();
        double optimum = problem.optimum();
        for (String solver : problem.solvers) {
            Result result = RECOURSE.solve(
                    program, Settings.defaults().with(Solver.ROLE, solver).with(Risk.ROLE, problem.risk));
            assertThat(result.status())
                    .as("%s %s %s%n%s", solver, problem.risk, result.message(), problem.text)
                    .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
            if (Double.isFinite(optimum)) {
                double stock = result.decision().get("stock") / problem.stockUnit;
                assertThat(result.decision()).hasSize(1);
                assertThat(result.bound() / problem.costUnit)
                        .as("%s%n%s", solver, problem.text)
                        .isBetween(optimum * (1 - 2e-6), optimum * (1 + 1e-7));
                assertThat(result.objective() / problem.costUnit)
                        .isCloseTo(problem.costAt(stock), withinPercentage(2e-5));
                assertThat(result.acrossScenarios().stream()
                                .mapToDouble(AcrossConstraint::value)
                                .toArray())
                        .containsExactly(
                                problem.values.stream()
                                        .mapToDouble(each -> each.applyAsDouble(stock))
                                        .toArray(),
                                within(1e-6));
            }
        }
    }

    /** With 100 turbines only the calm day burns, and may emit 50: that takes 250/3 of gas and 50/3 of coal. */
    @ParameterizedTest
    @ValueSource(strings = {"extensive", "lshaped"})
    void aCapOnAMeanHasItsValueItsDualAndItsRecourse(String solver) {
        Result result = RECOURSE.solve(
                Texts.model(POWER, WINDS).enumerate(),
                Settings.defaults().withGap(1e-9).with(Solver.ROLE, solver));
        assertThat(result.configuration()).containsEntry("solver", solver);
        assertThat(result.objective()).isCloseTo(1400 + 1625, within(1e-4));
        AcrossConstraint cap = result.acrossScenarios().get(0);
        assertThat(new double[] {cap.value(), cap.limits().high(), cap.dual()})
                .containsExactly(new double[] {25, 25, -25}, within(1e-4));
        assertThat(result.recourse(0).values().get("gas")).isCloseTo(250.0 / 3, within(1e-4));
        assertThat(result.costs().of(1)).isCloseTo(1400, within(1e-4));
    }

    /** Without turbines, gas alone emits 40. */
    @Test
    void anEvaluationMissesALimitByTheLeast() {
        Result result = RECOURSE.evaluate(Texts.model(POWER, WINDS).enumerate(), Map.of("turbines", 0.0));
        assertThat(result.objective()).isCloseTo(3500, within(1e-3));
        assertThat(result.acrossScenarios().get(0).value()).isCloseTo(40, within(1e-5));
        assertThat(result.acrossScenarios().get(0).holds()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("misses 'cap'");
    }

    /** Missing the second scenario costs 10 + 2·3 + 4/8, and missing the first 9 + 2·7 + 1/8. */
    @ParameterizedTest
    @ValueSource(strings = {"all(p in 1..2) stock[p] >= demand[p]", "rush[1] <= 0 and rush[2] = 0"})
    void aJointLevelNeedsNoBigM(String event) {
        Result result = RECOURSE.solve(Texts.model(SHOP + "probability(" + event + ") >= 0.75", DEMANDS)
                .enumerate());
        assertThat(result.objective()).isCloseTo(16.5, within(1e-6));
        assertThat(result.acrossScenarios().get(0).value()).isEqualTo(0.75);
    }

    /** With the demands 10 to 40, the optima are found by trying each set of scenarios that is likely enough. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"abs(x - d) <= 5|36", "max(y, x) <= 20|20", "min(y, 30 - y) >= 10|20.5"})
    void anEventMayHaveKinks(String event, double optimum) {
        Problem problem = Texts.model(
                COVER.formatted(", <= 100") + "probability(" + event + ") >= 0.6",
                "probability,d\n.1,10\n.2,20\n.3,30\n.4,40\n");

        assertThat(RECOURSE.solve(problem.enumerate()).objective()).isCloseTo(optimum, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"x >= d", "y <= 0"})
    void oneHugeScenarioExcusesNoOther(String event) {
        Problem problem = Texts.model(COVER.formatted("") + "probability(" + event + ") >= 0.9", "d\n5\n6\n7\n1e9\n");

        assertThat(RECOURSE.evaluate(problem.enumerate(), Map.of("x", 5.0))
                        .acrossScenarios()
                        .get(0)
                        .value())
                .isEqualTo(0.25);
    }

    /** Buying late is cheaper, so y is 20 and 19.8. */
    @Test
    void aVarianceMayBeFarBelowItsFormula() {
        Result result = RECOURSE.solve(Texts.model(COVER.formatted("") + "variance(y) <= 0.01", "d\n10\n20\n")
                .enumerate());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(9.95, within(1e-5));
    }

    /** The likelier node needs x = 25, and then y = 5 there. */
    @Test
    void aPathOfProbabilityZeroLeavesItsNodeTheLevel() {
        String model =
                COVER.formatted("") + "probability(y <= 5) >= 0.6\nstage 3\n uncertain b\n var z >= b\n y <= 200 + z";
        Problem tree = Texts.model(model, "probability,d,b\n0,30,4\n0.5,30,8\n0.25,10,4\n0.25,10,8\n");

        assertThat(RECOURSE.solve(tree.enumerate()).objective()).isCloseTo(26.25, within(1e-6));
    }

    /** Wilson's interval for 3 of 4 at 95% is the textbook's. */
    @Test
    void anEvaluationGivesTheLevelWithAnInterval() {
        Program program = Texts.model(SHOP + "0.9 <= probability(stock[1] >= demand[1])", DEMANDS)
                .enumerate();
        AcrossConstraint level = RECOURSE.evaluate(program, Map.of("stock[1]", 9.0, "stock[2]", 0.0))
                .acrossScenarios()
                .get(0);
        assertThat(new double[] {
                    level.value(),
                    level.limits().low(),
                    level.interval().low(),
                    level.interval().high()
                })
                .containsExactly(new double[] {0.75, 0.9, 0.30064, 0.95441}, within(1e-5));
    }

    /** Buying late costs 1 on half of the paths and 3 on the others, so a mean of 6 takes 12 on the cheap ones. */
    @Test
    void aTreeTakesAMeanAndNoStrategy() {
        Problem tree = Texts.model("""
                stage 1
                  var early >= 0
                  minimize 2 * early
                stage t in 2..3
                  uncertain price[t]
                  var buy[t] >= 0
                  minimize price[t] * buy[t]
                stage 4
                  mean(early + buy[3]) >= 6
                """, "for t in 2..3: price[t] ~ discrete([1, 3])");
        assertThat(RECOURSE.solve(tree.staged()).objective()).isCloseTo(6, within(1e-6));
        assertThatThrownBy(
                        () -> RECOURSE.solve(tree.staged(), Settings.defaults().withStrategy()))
                .hasMessageContaining("No strategy");
        assertThatThrownBy(() -> tree.sampleStages(Sampling.random(2, 1))).hasMessageContaining("--samples");
    }

    @ParameterizedTest
    @ValueSource(strings = {"expectation", "entropic"})
    void aCheckpointResumes(String risk, @TempDir Path folder) {
        String model =
                risk.startsWith("entropic") ? POWER.replaceAll("cap:.*", "").replace("14 *", "6 *") : POWER;
        Program program = Texts.model(model, "wind ~ uniform(0, 1)").sample(Sampling.random(50, 1));
        Settings plain = Settings.defaults().with(Solver.ROLE, "lshaped").with(Risk.ROLE, risk);
        Settings settings = plain.withCheckpoint(folder.resolve("state"));
        Result whole = RECOURSE.solve(program, plain);
        assertThat(RECOURSE.solve(program, settings.withMaxIterations(whole.iterations() - 2))
                        .status())
                .isEqualTo(Status.ITERATION_LIMIT);
        Result resumed = RECOURSE.solve(program, settings);
        assertThat(resumed.objective()).isCloseTo(whole.objective(), withinPercentage(2e-4));
        assertThat(resumed.iterations()).isLessThan(whole.iterations());
    }

    @Test
    void theExportedFormHasTheSameOptimum(@TempDir Path folder) {
        Path file = RECOURSE.write(Texts.model(POWER, WINDS).enumerate(), "lp", folder.resolve("power.lp"))
                .get(0);
        assertThat(RECOURSE.solve(RECOURSE.read(Source.of(file), warning -> {}).enumerate())
                        .objective())
                .isCloseTo(3025, within(1e-6));
    }

    @Test
    void whatCannotHonourAConstraintRefusesIt(@TempDir Path folder) {
        Problem problem = Texts.model(POWER, WINDS);
        Program program = problem.enumerate();
        assertThatThrownBy(() -> RECOURSE.write(program, "smps", folder.resolve("power")))
                .hasMessageContaining("--format mps");
        assertThatThrownBy(() -> RECOURSE.analyze(program)).hasMessageContaining("cannot honour");
        assertThatThrownBy(() -> RECOURSE.saa(problem)).hasMessageContaining("cannot honour");
        assertThatThrownBy(() -> RECOURSE.solve(program, Settings.defaults().with(Solver.ROLE, "ph")))
                .hasMessageContaining("lshaped or extensive");
        assertThatThrownBy(() -> RECOURSE.solve(program, Settings.defaults().with(Risk.ROLE, "cvar")))
                .hasMessageContaining("takes no --risk");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cvar(rush[1], 0.9) >= 1|larger cvar(...), so it is not convex",
                "variance(rush[1]) = 1|larger variance(...), so it is not convex",
                "probability(rush[1] >= 1) <= 0.1|high probability of its opposite",
                "mean(abs(rush[1] - 1)) >= 1|not convex",
                "variance(max(stock[1], demand[1])) <= 1|not convex",
                "mean(rush[1] ^ 2) <= 1|only in an objective",
                "mean(rush[1] + variance(rush[1])) <= 1|inside another statistic",
                "cvar(rush[1], 95) <= 1|from 0 to below 1",
                "probability(rush[1] <= 0 or rush[2] <= 0) >= 0.9|needs a binary variable"
            })
    void aUseThatIsNotConvexIsRefusedAtItsLine(String constraint, String cause) {
        assertThatThrownBy(() -> Texts.model(SHOP + constraint, DEMANDS)).hasMessageContainingAll("model.sp:9", cause);
    }
}
