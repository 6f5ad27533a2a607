package org.recourse.solver.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.engine.Engine;
import org.recourse.api.program.Problem;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.Duality;
import org.recourse.fixtures.Workspace;

/** Integers after the first stage. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class LaterIntegersTest {
    private static final Settings NESTED = Settings.defaults().with(Solver.ROLE, "nested");
    private static final String COIN = "for t in 2..3: d[t] ~ discrete([0, 1])";
    private static final String LOTS = """
            stage 1
              var stock[1] >= 0, <= 0
            stage t in 2..3
              uncertain d[t]
              var setup[t] binary
              var make[t] >= 0
              var stock[t] >= 0, <= 15, integer
              stock[t] = stock[t - 1] + make[t] - d[t]
              make[t] <= 20 * setup[t]
              minimize 30 * setup[t] + make[t] + stock[t]
            """;

    @Property(tries = 120, seed = "30")
    void boundsHoldAndTheGapClosesAtWholeStates(@ForAll long seed, @ForAll boolean samples, @ForAll boolean isWhole) {
        Problem problem = random(new SplittableRandom(seed), isWhole);
        Settings settings = Settings.defaults().withThreads(1);
        Result whole = Workspace.RECOURSE.solve(
                problem.staged(),
                settings.with(Solver.ROLE, "extensive")
                        .with(Engine.ROLE, "highs")
                        .withGap(1e-9));
        Result result =
                Workspace.RECOURSE.solve(problem.staged(), settings.with(Solver.ROLE, samples ? "sddp" : "nested"));
        Statistics.collect(result.status());
        Statistics.coverage(coverage -> coverage.check(Status.OPTIMAL).percentage(share -> share >= 50));
        if (isWhole || result.status() != Status.FAILED) {
            assertThat(result.status()).as("%s", result.message()).isEqualTo(whole.status());
        } else {
            assertThat(result.message().orElseThrow()).contains("bounded integers");
        }
        if (whole.status() == Status.OPTIMAL) {
            double rounding = 1e-7 * Math.abs(whole.objective()) + 1e-9;
            assertThat(result.history())
                    .noneMatch(round -> round.bound() > whole.objective() + rounding)
                    .noneMatch(round -> round.objective() < whole.objective() - rounding);
        }
    }

    /** The relaxation buys a quarter of a lot, at a slope of −5. With that slope, the cut can rise only to 5. */
    @ParameterizedTest
    @CsvSource({"benders,2.5", "strengthened,5", "lagrangian,10", "escalating,10"})
    void eachKindOfCutGivesItsBound(String duality, double bound) {
        Problem problem = RandomStock.read("""
                stage 1
                  var held binary
                  minimize 100 * held
                stage 2
                  uncertain need
                  var lots >= 0, integer
                  minimize 10 * lots
                  4 * lots + 2 * held >= need
                """, "need ~ discrete([1])");
        Result result = Workspace.RECOURSE.solve(
                problem.staged(),
                Settings.defaults().with(Solver.ROLE, "nested").with(Duality.ROLE, duality));
        assertThat(result.objective()).isCloseTo(10, within(1e-6));
        assertThat(result.bound()).isCloseTo(bound, within(1e-6));
    }

    @Test
    void sampledPathsAloneCloseTheGapAtWholeStates() {
        RandomStock stock = new RandomStock(-1461, 15, 1);
        stock.isWhole = true;
        stock.setup = 7;
        OperatingTest.assertOptimal(
                stock, OperatingTest.solve(stock, stock.settings(1e-6).with(Solver.ROLE, "sddp:inner=0")), 1e-6);
    }

    /** The terms are near 1e5, and the gap that is left at 0 is 1e-9. */
    @Test
    void anOptimumOfZeroIsProved() {
        Result result = Workspace.RECOURSE.solve(
                random(new SplittableRandom(-208490), true).staged(),
                Settings.defaults().with(Solver.ROLE, "nested"));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(0, within(1e-9));
    }

    /**
     * A setup is needed as soon as a demand comes, which is in the first week or, a quarter of the time, the second.
     */
    @ParameterizedTest
    @CsvSource({"20", "1e9", "1e10"})
    void aFractionBehindABigMIsNoWholeNumber(String most) {
        assertThat(optimum(LOTS.replace("20 *", most + " *"), Settings.defaults()))
                .isCloseTo(24.5, within(1e-6));
    }

    /** Half a unit of x avoids the miss. */
    @Test
    void aSumWithAWholeTermIsNoInteger() {
        String model = """
                stage 1
                  var nothing >= 0, <= 0
                stage 2
                  uncertain d[2]
                  var x >= 0, <= 1
                  var base >= 2, <= 2
                  minimize 0.1 * x + d[2]
                stage 3
                  var y >= 0
                  minimize y
                stage 4
                  uncertain d[3]
                  var miss binary
                  -100 * miss <= x + base - 2.5
                  x + base - 2.5 <= 100 * miss
                  minimize 10 * miss + d[3]
                """;
        Result result = Workspace.RECOURSE.solve(RandomStock.read(model, COIN).staged(), NESTED);
        assertThat(result.bound()).isLessThanOrEqualTo(1.05 + 1e-9);
    }

    @Test
    void cutsAtWholeStatesAreNotKeptForContinuousOnes() {
        String model = """
                stage 1
                  var x binary
                stage t in 2..3
                  uncertain d[t]
                  var miss[t] binary
                  -100 * miss[t] <= x - 0.5
                  x - 0.5 <= 100 * miss[t]
                  minimize 10 * miss[t] + d[t]
                """;
        Result warm = Workspace.RECOURSE.solve(
                RandomStock.read(model.replace("x binary", "x >= 0, <= 1"), COIN)
                        .staged(),
                NESTED.withWarmStrategy(strategy(model, NESTED).text()));
        assertThat(warm.bound()).isLessThanOrEqualTo(1 + 1e-9);
    }

    /** Staying on costs 1, then 5 a week and 7 for each unit. */
    @Test
    void aRelaxedStrategyExcludesNoWholeState() {
        String model = """
                stage 1
                  var on[1] binary
                  minimize on[1]
                stage t in 2..3
                  uncertain d[t]
                  var on[t], up[t], down[t] binary
                  var bought[t] >= 0
                  on[t] - on[t - 1] = up[t] - down[t]
                  10 * on[t] + bought[t] >= 7
                  minimize 20 * up[t] + 5 * on[t] + 8 * bought[t] + 7 * d[t]
                """;
        String relaxed = strategy(model, NESTED.withRelaxation()).text();
        assertThat(optimum(model, NESTED.withWarmStrategy(relaxed))).isCloseTo(18, within(1e-6));
    }

    @Test
    void valuesHoldBeyondTheStart() {
        RandomStock stock = new RandomStock(5, 3, 1);
        stock.isWhole = true;
        stock.setup = 25;
        stock.penalty = 20;
        Strategy strategy = OperatingTest.solve(stock, stock.settings(1e-6).withStrategy())
                .strategy()
                .orElseThrow();
        assertThat(strategy.values(Map.of("stock[1]", List.of(0.0, 1.0, (double) stock.room)), Settings.defaults()))
                .hasSize(9)
                .allSatisfy(row -> assertThat(row.futureCost() / stock.unit)
                        .isCloseTo(stock.costsToGo(row.stage() - 1)[(int) row.amount()], within(0.05)));
        Strategy unbounded =
                strategy(LOTS.replace(", <= 15", "").replace("make[t] >= 0", "make[t] >= 0, <= 3"), NESTED);
        assertThatThrownBy(() -> unbounded.decide(2, Map.of("stock[1]", 9.0, "d[2]", 0.0)))
                .hasMessageContainingAll("stock[2]", "both bounds");
    }

    @Test
    void aGapThatCutsCannotCloseIsSaid() {
        RandomStock stock = new RandomStock(5, 22, 1);
        stock.setup = 25;
        List<String> warnings = new ArrayList<>();
        Result result = OperatingTest.solve(
                stock, stock.settings(1e-4).withMaxIterations(2000).onWarning(warnings::add));
        assertThat(result.status()).as("%s", result.message()).isEqualTo(Status.CONVERGED);
        assertThat(stock.optimum()).isBetween(result.bound() / stock.unit, result.objective() / stock.unit + 1e-6);
        assertThat(warnings).anyMatch(warning -> warning.contains("not all states are bounded integers"));
    }

    private static double optimum(String model, Settings settings) {
        Result result =
                Workspace.RECOURSE.solve(RandomStock.read(model, COIN).staged(), settings.with(Solver.ROLE, "nested"));
        assertThat(result.status()).as("%s", result.message()).isEqualTo(Status.OPTIMAL);
        return result.objective();
    }

    private static Strategy strategy(String model, Settings settings) {
        return Workspace.RECOURSE
                .solve(RandomStock.read(model, COIN).staged(), settings)
                .strategy()
                .orElseThrow();
    }

    /** Each stage has two states and a switch, and two rows that may or may not have a slack. */
    private static Problem random(SplittableRandom random, boolean isWhole) {
        StringBuilder model = new StringBuilder();
        StringBuilder distribution = new StringBuilder();
        double unit = new double[] {1, 2.3e-3, 7.7e4}[random.nextInt(3)];
        for (int t = 1, last = random.nextInt(2, 5); t <= last; t++) {
            int low = random.nextInt(-2, 2);
            model.append(String.format(
                    Locale.ROOT,
                    "stage %d%n%s var a%1$d >= %d, <= %d, integer%n var b%1$d >= 0, <= %d%s%n var z%1$d binary%n"
                            + " var s%1$d >= 0, <= %d%n"
                            + " minimize %s * (%d * a%1$d + %d * b%1$d + %d * z%1$d + 19 * s%1$d)%n",
                    t,
                    t > 1 ? " uncertain d" + t + "\n" : "",
                    low,
                    low + random.nextInt(1, 6),
                    random.nextInt(1, 4),
                    isWhole ? ", integer" : "",
                    random.nextInt(4) == 0 ? 2 : 1000,
                    unit,
                    random.nextInt(-3, 8),
                    random.nextInt(-3, 8),
                    random.nextInt(12)));
            for (int row = 0; row < 2 && t > 1; row++) {
                model.append(" s" + t);
                for (String name : List.of("a" + t, "b" + t, "z" + t, "a" + (t - 1), "b" + random.nextInt(1, t))) {
                    model.append(" + " + random.nextInt(-6, 10) / 2.0 + " * " + name);
                }
                model.append(row == 0 ? " >= d" + t + "\n" : " >= 1 - d" + t + " / 3\n");
            }
            if (t > 1) {
                distribution.append(
                        "d" + t + " ~ discrete([" + random.nextInt(4) + ", " + random.nextDouble(4, 9) + "])\n");
            }
        }
        return RandomStock.read(model.toString(), distribution.toString());
    }
}
