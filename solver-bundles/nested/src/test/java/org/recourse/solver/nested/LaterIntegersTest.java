package org.recourse.solver.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import org.recourse.api.engine.Engine;
import org.recourse.api.program.Problem;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.Duality;
import org.recourse.fixtures.Workspace;

/** Integers after the first stage. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class LaterIntegersTest {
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
