package org.recourse.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recourse.fixtures.Workspace.RECOURSE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.Change;
import org.recourse.api.Ray;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.solver.Solver;
import org.recourse.fixtures.Sketch;
import org.recourse.fixtures.Sketch.Line;

/** What is said of a program without an optimum must hold when a user acts on it. */
class LeastChangeTest {
    private static final int TRIES = Integer.getInteger("recourse.tries", 150);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The changed program is solved in exact fractions, with and without one of the changes. */
    @Test
    void makingTheChangeMakesRandomProgramsFeasibleAndEachPartIsNeeded() {
        int tried = 0;
        for (long seed = 0; tried < TRIES; seed++) {
            Sketch sketch = tight(new Random(seed));
            if (sketch.optimum().value() < INFINITY) {
                continue;
            }
            tried++;
            Result result = RECOURSE.solve(sketch.program());
            List<Change> changes = result.leastChange();
            assertThat(changes).as("seed %d is %s", seed, result.status()).isNotEmpty();
            changes.forEach(change -> loosen(sketch, change, 1 + 1e-9));
            assertThat(sketch.optimum().value())
                    .as("seed %d: %s", seed, changes)
                    .isLessThan(INFINITY);
            loosen(sketch, changes.get((int) (seed % changes.size())), -0.01);
            assertThat(sketch.optimum().value())
                    .as("seed %d: %s", seed, changes)
                    .isEqualTo(INFINITY);
        }
    }

    /** The capacity of 25 is 5 short of the last demand, which sorted data put behind all the others. */
    @Test
    void theWorstOfManyScenariosIsFoundAndNamedByItsValue() {
        Result result = solve(
                "stage 1\n var built >= 0, <= 25\nstage 2\n uncertain demand\n serve: built >= demand\n",
                "demand ~ discrete([k / 1000 for k in 1..30000])");
        assertThat(result.leastChange())
                .containsExactly(new Change("built", true, 5, List.of("scenario S30000 (demand = 30)")));
    }

    /** Two dry weeks bring 2 to the 10 in store, where 8 + 8 must flow. 2^22 paths are never listed. */
    @Test
    void aLongHorizonIsMendedForItsDriestPath() {
        String model = """
                param start = %s
                stage 1
                  var level[1] >= 0
                  first: level[1] <= start
                stage t in 2..23
                  uncertain inflow[t]
                  var level[t] >= 0
                  flow[t]: level[t] <= level[t - 1] + inflow[t] - 8
                """;
        String inflows = "for t in 2..23: inflow[t] ~ discrete([if t = 5 or t = 6 then 1 else 8, 9])";
        Result result = solve(model.formatted(10), inflows);
        assertThat(result.leastChange()).singleElement().satisfies(change -> {
            assertThat(List.of(change.name(), change.amount())).containsExactly("first", 4.0);
            assertThat(change.causes()).anyMatch(cause -> cause.matches("stage [56] \\(inflow\\[[56]] = 1\\)"));
        });
        assertThat(solve(model.formatted(14), inflows).status().isSolved()).isTrue();
    }

    /** Half in each asset loses nothing in either scenario, and nothing does better in both. */
    @Test
    void aLimitAcrossScenariosIsLoosenedBeforeAnyOther() {
        Result result = solve("""
                stage 1
                  var a, b >= 0
                  budget: a + b = 100
                stage 2
                  uncertain move
                  maximize a
                  tail: cvar(move * (a - b), 0.5) <= -3
                """, "move ~ discrete([-0.2, 0.2])");
        assertThat(result.leastChange()).containsExactly(new Change("tail", false, 3, List.of()));
    }

    /** Two sites serve 10 of the demand of 12 or 20, so 6 are short on average. */
    @Test
    void aMeanThatIntegersCannotMeetIsProvedInfeasibleWithoutTheExtensiveForm() {
        Result result = RECOURSE.solve(
                Texts.model("""
                stage 1
                  var open[1..4] binary
                  minimize sum(k in 1..4) k * open[k]
                  budget: sum(k in 1..4) open[k] <= 2.9
                stage 2
                  uncertain demand
                  var short >= 0
                  serve: short + 5 * sum(k in 1..4) open[k] >= demand
                  service: mean(short) <= 4
                """, "demand ~ discrete([12, 20])").staged(),
                Settings.defaults().with(Solver.ROLE, "lshaped"));

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.configuration()).containsEntry("solver", "lshaped");
        assertThat(result.leastChange()).containsExactly(new Change("service", false, 2, List.of()));
    }

    @Test
    void anUnboundedProgramNamesItsVariablesAndTheirStage() {
        String model = """
                stage 1
                  var tank >= 0, <= 5
                  minimize tank
                stage t in 2..%d
                  uncertain price[t]
                  var buy[t], sell[t] >= 0
                  link[t]: sell[t] <= buy[t] + tank
                  minimize 4 * buy[t] - price[t] * sell[t]
                """;
        assertThat(solve(
                                model.formatted(12),
                                "for t in 2..12: price[t] ~ discrete([1, 2, 3, if t = 9 then 5 else 3.5])")
                        .ray())
                .contains(new Ray(9, Optional.empty(), Map.of("buy[9]", 1, "sell[9]", 1)));
        assertThat(solve(model.formatted(2), "price[2] ~ discrete([1, 6, 3])").ray())
                .contains(new Ray(2, Optional.of("scenario S2 (price[2] = 6)"), Map.of("buy[2]", 1, "sell[2]", 1)));
        assertThat(solve(
                                "stage 1\n var loan\n minimize loan\nstage 2\n uncertain d\n var y >= d\n minimize y",
                                "d ~ discrete([1, 2])")
                        .ray())
                .contains(new Ray(1, Optional.empty(), Map.of("loan", -1)));
    }

    /** Nothing limits temp either, but it gains nothing. A limit across scenarios changes neither answer. */
    @ParameterizedTest
    @ValueSource(strings = {"", "level: mean(z) <= 1", "level: cvar(z, 0.5) <= 1", "level: mean(w) <= 10"})
    void aRayHasOnlyTheVariablesThatGain(String across) {
        String model = "stage 1\n var temp <= 30\nstage 2\n uncertain p\n var y, z, w >= 0\n minimize (2 - p) * y + z"
                + (across.contains("(w)") ? " - w\n" : "\n");
        assertThat(solve(model + across, "p ~ discrete([1, 2.5])").ray())
                .contains(new Ray(2, Optional.of("scenario S2 (p = 2.5)"), Map.of("y", 1)));
    }

    @Test
    void withIntegersTheScenarioThatNeedsTheChangeIsStillNamed() {
        Result result = solve(
                "stage 1\n var size >= 0, <= 25, integer\nstage 2\n uncertain demand\n serve: size >= demand\n",
                "demand ~ discrete([24, 58.5, 20, 30, 10])");
        assertThat(solve(
                                "stage 1\n var n\nstage 2\n uncertain d\n budget: n <= 2\n serve: n >= d\n",
                                "d ~ discrete([1, 4])")
                        .leastChange())
                .containsExactly(new Change("budget", false, 2, List.of("scenario S2 (d = 4)")));
        assertThat(result.leastChange())
                .containsExactly(new Change("size", true, 34, List.of("scenario S2 (demand = 58.5)")));
    }

    private static Result solve(String model, String distribution) {
        return RECOURSE.solve(Texts.model(model, distribution).staged());
    }

    /** Has equations, ranges, uncertain bounds and coefficients, and at times integers or awkward units. */
    private static Sketch tight(Random random) {
        Sketch sketch = new Sketch(random.longs(1 + random.nextInt(4), 1, 5).toArray());
        boolean hasIntegers = random.nextInt(4) == 0;
        int spread = random.nextBoolean() ? 0 : 6;
        for (int k = 3 + random.nextInt(3); k > 0; k--) {
            Line column = sketch.column(k % 2 == 0, random.nextInt(9) - 3, -random.nextInt(2), 1 + random.nextInt(8));
            column.isInteger = hasIntegers && random.nextBoolean();
            column.unit = column.isInteger ? 1 : Math.pow(10, random.nextInt(2 * spread + 1) - spread);
            if (!column.isFirst && random.nextInt(3) == 0) {
                Arrays.setAll(column.upper, scenario -> random.nextInt(9) - 2);
            }
        }
        for (int k = 2 + random.nextInt(3); k > 0; k--) {
            Line row = sketch.row(k == 4, 0, 0);
            row.unit = Math.pow(10, random.nextInt(2 * spread + 1) - spread);
            int kind = random.nextInt(4);
            int usual = random.nextInt(3) * (random.nextInt(21) - 10);
            boolean varies = !row.isFirst && random.nextBoolean();
            for (int scenario = 0; scenario < sketch.weights.length; scenario++) {
                int limit = usual + (varies ? random.nextInt(9) : 0);
                row.lower[scenario] = kind == 0 ? -INFINITY : limit;
                row.upper[scenario] = kind == 1 ? INFINITY : limit + (kind == 2 ? 3 : 0);
            }
            for (Line column : sketch.columns) {
                if ((column.isFirst || !row.isFirst) && random.nextInt(3) > 0) {
                    row.with(column, random.nextInt(7) - 3);
                    row.entries.get(column)[0] += varies ? random.nextInt(2) : 0;
                }
            }
        }
        return sketch;
    }

    private static void loosen(Sketch sketch, Change change, double share) {
        Line line = (change.isBound() ? sketch.columns : sketch.rows)
                .get(Integer.parseInt(change.name().substring(1)) - 1);
        double[] limits = change.amount() > 0 ? line.upper : line.lower;
        Arrays.setAll(limits, scenario -> limits[scenario] + share * change.amount() / line.unit);
    }
}
