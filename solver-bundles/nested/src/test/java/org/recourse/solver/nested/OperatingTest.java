package org.recourse.solver.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.Simulation;
import org.recourse.api.staged.StateValue;
import org.recourse.fixtures.Resumed;
import org.recourse.fixtures.Workspace;

/** Cycles, long horizons, warm starts and tables of values, against dynamic programming. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class OperatingTest {
    @Property(tries = 40, seed = "30")
    void aCycleEndsOptimal(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int period, @ForAll @IntRange(max = 3) int kind) {
        RandomStock stock = new RandomStock(seed, period, kind == 1 ? 2 : 1);
        stock.discount = seed % 2 == 0 ? 0.5 : 0.8;
        stock.isWhole = kind > 1;
        stock.setup = kind > 1 ? 7 : 0;
        stock.aversion = kind == 3 ? 0.5 : 0;
        assertOptimal(stock, solve(stock, stock.settings(1e-4)), 1e-4);
    }

    @Property(tries = 20, seed = "30")
    void fewStatesEndOptimalOverTooManyPaths(@ForAll long seed, @ForAll @IntRange(max = 3) int kind) {
        RandomStock stock = new RandomStock(seed, 15, kind == 3 ? 1 : kind + 1);
        stock.isWhole = kind == 3;
        stock.setup = kind == 3 ? 7 : 0;
        double gap = kind == 2 ? 1e-2 : 1e-6;
        assertOptimal(stock, solve(stock, stock.settings(gap).with(Solver.ROLE, "sddp")), gap);
    }

    /** Under risk a plan may gain from stocks that are not whole, so the dynamic program bounds it from one side. */
    @Property(tries = 10, seed = "30")
    void theInnerBoundHoldsUnderRisk(@ForAll long seed) {
        RandomStock stock = new RandomStock(seed, 15, 1);
        double neutral = stock.optimum();
        stock.aversion = 0.4;
        Assume.that(Double.isFinite(neutral));
        Result result = solve(stock, stock.settings(1e-6));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.bound() / stock.unit).isBetween(neutral - 1e-6, stock.optimum() + 1e-6);
    }

    @Property(tries = 12, seed = "30")
    void aCycleResumesAndThreadsChangeNothing(@ForAll long seed, @ForAll boolean isWhole) {
        RandomStock stock = new RandomStock(seed, 2, 1);
        stock.discount = 0.7;
        stock.isWhole = isWhole;
        Settings settings = stock.settings(1e-5);
        assertOptimal(stock, Resumed.solve(stock.problem().staged(), settings, settings, seed), 1e-5);
        assertThat(solve(stock, settings.withThreads(2)).strategy().map(Strategy::text))
                .isEqualTo(solve(stock, settings).strategy().map(Strategy::text));
    }

    /** Cuts that are kept although the data have changed would put the bound above the new optimum. */
    @Property(tries = 40, seed = "30")
    void aWarmStartKeepsOnlyCutsThatHold(
            @ForAll long seed, @ForAll @IntRange(max = 3) int kind, @ForAll @IntRange(max = 3) int change) {
        RandomStock stock = new RandomStock(seed, kind % 2 == 0 ? 3 : 5, 1);
        stock.discount = kind % 2 == 0 ? 0.6 : 0;
        stock.isWhole = kind > 1;
        stock.setup = kind > 1 ? 9 : 0;
        stock.aversion = change == 3 && kind > 1 ? 0.5 : 0;
        Result first = solve(stock, stock.settings(1e-5).withStrategy());
        Assume.that(first.status() == Status.OPTIMAL);
        switch (change) {
            case 0 -> stock.start = stock.room - stock.start;
            case 1 -> stock.demands[stock.period - 1] = new int[] {0, 0, 1};
            case 2 -> stock.demands[0] = new int[] {0, 1, 0};
            default -> {
                stock.aversion = 0;
                stock.discount /= 2;
            }
        }
        String text = first.strategy().orElseThrow().text();
        assertOptimal(stock, solve(stock, stock.settings(1e-5).withWarmStrategy(text)), 1e-5);
    }

    @Test
    void aWarmStartSavesMostSolves() {
        String model = """
                stage 1
                  var level[1] >= 60, <= 60
                stage t in 2..20
                  uncertain rain[t]
                  var level[t] >= 0, <= 100
                  var bought[t, 1..4] >= 0, <= 9
                  minimize sum(k in 1..4) k * k * bought[t, k]
                  level[t] + 30 <= level[t - 1] + rain[t] + sum(k in 1..4) bought[t, k]
                """;
        String rain = "for t in 2..20: rain[t] ~ discrete([3.1, 17.7, 44.3])";
        Settings settings = Settings.defaults().withGap(1e-4);
        Result first = Workspace.RECOURSE.solve(RandomStock.read(model, rain).staged(), settings.withStrategy());
        var lower = RandomStock.read(model.replace("60", "35"), rain).staged();
        Result fresh = Workspace.RECOURSE.solve(lower, settings);
        Result warm = Workspace.RECOURSE.solve(
                lower, settings.withWarmStrategy(first.strategy().orElseThrow().text()));
        assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
        assertThat(warm.objective()).isCloseTo(fresh.objective(), within(1e-4 * fresh.objective()));
        assertThat(warm.subproblemSolves()).isLessThan(fresh.subproblemSolves() / 5);
        assertThatThrownBy(() -> settings.withWarmStrategy("cut 1 2")).isInstanceOf(InputException.class);
    }

    @Property(tries = 20, seed = "30")
    void valuesAreThoseOfTheDynamicProgram(@ForAll long seed, @ForAll boolean repeats) {
        RandomStock stock = new RandomStock(seed, 4, 1);
        stock.discount = repeats ? 0.5 : 0;
        Assume.that(Double.isFinite(stock.optimum()));
        Strategy strategy =
                solve(stock, stock.settings(1e-2).withStrategy()).strategy().orElseThrow();
        List<Double> middles =
                IntStream.range(0, stock.room).mapToObj(level -> level + 0.5).toList();
        List<StateValue> table = strategy.values(Map.of("stock[1]", middles), Settings.defaults());
        assertThat(table).hasSize(stock.room * (repeats ? 5 : 4));
        for (StateValue row : table) {
            double[] costs = stock.costsToGo(row.stage() - 1);
            double low = costs[(int) row.amount()];
            double high = costs[(int) row.amount() + 1];
            if (Double.isFinite(low + high)) {
                assertThat(row.futureCost() / stock.unit).isCloseTo((low + high) / 2, within(0.05));
                assertThat(row.marginalValue() / stock.unit).isCloseTo(high - low, within(0.05));
            } else {
                assertThat(row.futureCost()).isNaN();
            }
        }
    }

    @Property(tries = 8, seed = "30")
    void aSimulationOfACycleIsWholeAndCostsTheOptimum(@ForAll long seed) {
        RandomStock stock = new RandomStock(seed, 2, 1);
        stock.discount = 0.5;
        stock.isWhole = true;
        stock.setup = 11;
        Assume.that(Double.isFinite(stock.optimum()));
        String text =
                solve(stock, stock.settings(1e-6)).strategy().orElseThrow().text();
        Simulation simulation = Workspace.RECOURSE
                .strategy(stock.problem(), text)
                .simulate(
                        200,
                        Settings.defaults().withConfidence(0.9999),
                        path -> path.stages()
                                .forEach(stage -> stage.values()
                                        .forEach((name, value) ->
                                                assertThat(value).isCloseTo(Math.rint(value), within(1e-6)))));
        assertThat(simulation.mean() / stock.unit)
                .isCloseTo(stock.optimum(), within(simulation.interval().width() / 2 / Math.abs(stock.unit) + 1e-3));
    }

    @Test
    void aStoppedSolveHasAnEstimateAndAStrategy() {
        RandomStock stock = new RandomStock(3, 60, 4);
        stock.penalty = 20;
        Thread caller = Thread.currentThread();
        Result result = solve(
                stock, stock.settings(0).withTimeLimit(Duration.ofHours(1)).onProgress(round -> caller.interrupt()));
        Thread.interrupted();
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.interval()).isPresent();
        assertThat(result.objective()).isFinite();
        assertThat(result.strategy()).isPresent();
    }

    static Result solve(RandomStock stock, Settings settings) {
        return Workspace.RECOURSE.solve(stock.problem().staged(), settings);
    }

    static void assertOptimal(RandomStock stock, Result result, double gap) {
        double optimum = stock.optimum();
        assertThat(result.status())
                .as("%s", result.message())
                .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
        if (Double.isFinite(optimum)) {
            double rounding = 1e-8 * (1 + optimum);
            assertThat(result.history()).allMatch(round -> round.bound() / stock.unit <= optimum + rounding);
            assertThat(result.objective() / stock.unit)
                    .isBetween(optimum - rounding, optimum * (1 + 1.01 * gap) + rounding + 1e-9 / Math.abs(stock.unit));
        }
    }
}
