package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.fixtures.Newsvendor;
import org.recourse.fixtures.Workspace;
import org.recourse.launcher.Embedded;

/** Sweeps, samples judged beyond themselves, and integers' duals, on problems that are solved by hand. */
class WhatIfCommandsTest {
    private static final Path NEWSVENDOR = Workspace.ROOT.resolve("examples/newsvendor.sp");
    private static final Path DEMAND = Workspace.ROOT.resolve("examples/demand.csv");

    @AutoClose
    private static Embedded felix = new Embedded(Workspace.INSTALLATION);

    @TempDir
    Path folder;

    /** Demand is 60, 90 or 120, so a unit is worth ordering while it sells often enough to pay its cost. */
    @ParameterizedTest
    @ValueSource(strings = {"extensive", "lshaped", "nested"})
    void twoParametersAreSweptInEveryCombination(String solver) throws IOException {
        Path table = folder.resolve("runs.csv");
        Launch run = sweep(
                "--param", "cost=1..5 by 2", "--param", "price=6,12", "--solver", solver, "--json", "--output", table);

        assertThat(run.err()).isEmpty();
        assertThat(runs(run))
                .extracting(each -> each.get("params") + " "
                        + Math.round(each.get("objective").getAsDouble()))
                .containsExactly(
                        "{\"cost\":1.0,\"price\":6.0} 420",
                        "{\"cost\":1.0,\"price\":12.0} 960",
                        "{\"cost\":3.0,\"price\":6.0} 210",
                        "{\"cost\":3.0,\"price\":12.0} 720",
                        "{\"cost\":5.0,\"price\":6.0} 60",
                        "{\"cost\":5.0,\"price\":12.0} 510");
        assertThat(Files.readAllLines(table))
                .hasSize(7)
                .startsWith("cost,price,status,objective,mean,var95,cvar95,order");
    }

    @Test
    void aRiskWeightTradesTheMeanForTheTail() throws IOException {
        Path page = folder.resolve("frontier.html");
        Launch run = sweep("--risk", "cvar:weight=0,1,level=0.9", "--report", page);

        assertThat(run.out().replaceAll(" +", " ").lines())
                .containsExactly(
                        "risk.weight status objective mean var90 cvar90 order",
                        "0 optimal 220 220 120 120 90",
                        "1 optimal 180 180 180 180 60");
        assertThat(page).content().contains("Mean against risk", "How the decision changes");
    }

    @Test
    void anInfeasibleValueIsAnAnswerAndAStartThatNoLongerFitsIsDropped() throws IOException {
        Path model = Files.writeString(
                folder.resolve("room.sp"),
                "param room = 1\n"
                        + Files.readString(NEWSVENDOR).replace("var order >= 0", "var order >= 10, <= room"));
        Launch run = Launch.in(
                felix,
                "sweep",
                model,
                "--scenarios",
                DEMAND,
                "--param",
                "room=80,5,50",
                "--solver",
                "lshaped",
                "--json",
                "--progress",
                "none");

        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(runs(run))
                .extracting(each -> each.get("status").getAsString())
                .containsExactly("optimal", "infeasible", "optimal");
    }

    @Test
    void aSweepThatIsNoneIsRefused() {
        sweep("--param", "cost=2").assertRefused("one or two ranges", "there are 0");
        sweep("--param", "cost=1..40", "--param", "price=1..40").assertRefused("1600 runs");
        sweep("--param", "cost=4..1").assertRefused("does not reach its end");
        sweep("--risk", "cvar:weight=0..2").assertRefused("weight");
    }

    @Test
    void aSamplesDecisionIsJudgedOnTheWholeListOrOnFreshDraws() throws IOException {
        Path page = folder.resolve("sample.html");
        Launch listed = Launch.in(
                felix, "solve", NEWSVENDOR, "--scenarios", DEMAND, "--samples", 1, "--json", "--report", page);
        double order = listed.json().getAsJsonObject("decision").get("order").getAsDouble();

        assertThat(listed.number("objective")).isEqualTo(3 * order);
        assertThat(listed.json().getAsJsonObject("freshDraws").get("objective").getAsDouble())
                .isCloseTo(5 * (60 + Math.min(90, order) + order) / 3 - 2 * order, within(1e-9));
        assertThat(Files.readString(page).split("<script>")[0])
                .contains("On all 3 scenarios, the decision's expected profit is");

        Launch drawn = Launch.in(
                felix,
                "solve",
                NEWSVENDOR,
                "--distribution",
                Newsvendor.DISTRIBUTION,
                "--samples",
                3,
                "--json",
                "--out-of-sample",
                20_000);
        double truth = Newsvendor.profit(
                drawn.json().getAsJsonObject("decision").get("order").getAsDouble());
        List<JsonElement> interval = drawn.json()
                .getAsJsonObject("freshDraws")
                .getAsJsonArray("interval")
                .asList();
        assertThat(truth)
                .isBetween(interval.get(0).getAsDouble(), interval.get(1).getAsDouble());
        assertThat(interval.get(1).getAsDouble() - interval.get(0).getAsDouble())
                .isLessThan(6);
    }

    /** A peaker is started only for the high load, and sets its price. Relaxed, its start would add 0.4 to that. */
    @Test
    void integersAreFixedInEachScenarioForTheDuals() throws IOException {
        Path model = Files.writeString(folder.resolve("prices.sp"), """
                stage 1
                  var on binary
                  var size >= 0
                  minimize 100 * on
                  site: size <= 50 * on
                stage 2
                  uncertain load
                  var coal, gas >= 0
                  var start binary
                  run: coal <= size
                  peak: gas <= 100 * start
                  balance: coal + gas = load
                  minimize 2 * coal + 9 * gas + 40 * start
                """);
        Path loads =
                Files.writeString(folder.resolve("loads.csv"), "scenario,probability,load\nlow,0.8,30\nhigh,0.2,70\n");
        Launch run = Launch.in(
                felix, "solve", model, "--scenarios", loads, "--duals", "--save-tables", folder.resolve("out"));

        assertThat(run.out()).containsPattern("duals, with the integers fixed\\s+site +-1.4\\s");
        assertThat(folder.resolve("out/constraints_by_scenario.csv"))
                .content()
                .contains("low,0.8,balance,0,2\n", "high,0.2,balance,0,9\n");
        // The worst case alone saves 9 - 2 on each unit of size.
        Launch averse =
                Launch.in(felix, "solve", model, "--scenarios", loads, "--duals", "--risk", "worst-case", "--json");
        assertThat(averse.json().getAsJsonObject("duals").get("site").getAsDouble())
                .isCloseTo(-7, within(1e-9));
    }

    private static Launch sweep(Object... flags) {
        Stream<Object> start = Stream.of("sweep", NEWSVENDOR, "--scenarios", DEMAND, "--progress", "none");
        return Launch.in(felix, Stream.concat(start, Stream.of(flags)).toArray());
    }

    private static List<JsonObject> runs(Launch run) {
        return run.json().getAsJsonArray("runs").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }
}
