package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.fixtures.Shop;

/** The commands that save a strategy, simulate it and report on it. */
class StrategyCommandsTest {
    @TempDir
    Path folder;

    @Test
    void theCommandsSaveSimulateAndReport() throws IOException {
        Files.writeString(folder.resolve("model.sp"), Shop.MODEL.replace("T = 40", "T = 3"));
        Files.writeString(folder.resolve("model.dist"), Shop.DEMAND);
        List<Object> model = List.of(folder.resolve("model.sp"), "--distribution", folder.resolve("model.dist"));
        Path strategy = folder.resolve("shop.strategy");
        assertThat(run("solve", model, "--save-strategy", strategy, "--json").number("objective"))
                .isCloseTo(20, within(1e-9));
        Path history = Files.writeString(folder.resolve("past.csv"), "scenario;demand[3];demand[2]\n=1999;34;12,5\n");
        Path table = folder.resolve("paths.csv");
        Path page = folder.resolve("paths.html");
        Launch past = run(
                "simulate",
                model,
                "--strategy",
                strategy,
                "--history",
                history,
                "--save-paths",
                table,
                "--report",
                page,
                "--json");
        assertThat(past.number("objective")).isCloseTo(17.5 + 12, within(1e-9));
        assertThat(Files.readAllLines(table))
                .startsWith("path,stage,cost,order[t],over[t],owed[t],stock[t],dual:split[t],dual:stock[t].carried")
                .anyMatch(row -> row.startsWith("'=1999,3,") && row.endsWith(",,-3,"));
        run("simulate", model, "--strategy", strategy, "--param", "T=4")
                .assertRefused("shop.strategy", "another model");
        run("solve", model, "--save-strategy", strategy, "--solver", "extensive")
                .assertRefused("no strategy");
        assumeTrue(Browser.executable().isPresent(), "Chromium is not installed.");
        Browser browser = Browser.open(page, 900);
        assertThat(browser.console()).isEmpty();
        assertThat(browser.charts()).containsKeys("stage cost over time", "order[t] over time");
    }

    /** A unit costs 1 and then 3, so stage 2 fills up to 3 as far as it can, and stage 3 buys what is lacking. */
    @Test
    void theCommandsDecideTabulateAndStartAgain() throws IOException {
        Path file = Files.writeString(folder.resolve("model.sp"), """
                param start = 0
                stage 1
                  var stock[1] >= start, <= start
                stage t in 2..3
                  uncertain need[t]
                  var stock[t] >= 0, <= 6
                  var buy[t] >= 0, <= 4
                  minimize (2 * t - 3) * buy[t]
                  stock[t] <= stock[t - 1] + buy[t] - need[t]
                """);
        Path outcomes = Files.writeString(folder.resolve("model.dist"), "for t in 2..3: need[t] ~ discrete([1, 3])");
        List<Object> model = List.of(file, "--distribution", outcomes);
        Path strategy = folder.resolve("stock.strategy");
        List<Object> used = List.of(file, "--distribution", outcomes, "--strategy", strategy);
        assertThat(run("solve", model, "--save-strategy", strategy, "--json").number("objective"))
                .isCloseTo(5.5, within(1e-9));

        Launch now = run("decide", used, "--json", "--stage", 2, "--given", "stock[1]=0", "need[2]=2.5");
        assertThat(now.json().getAsJsonObject("values").get("buy[2]").getAsDouble())
                .isCloseTo(4, within(1e-9));
        assertThat(now.number("futureCost")).isCloseTo(2.25, within(1e-9));
        Launch stuck = run("decide", used, "--stage", 2, "--given", "stock[1]=0", "need[2]=9");
        assertThat(stuck.exitCode()).isEqualTo(3);
        run("decide", used, "--stage", 2, "--given", "need[2]=1").assertRefused("stock[1]");
        run("decide", used, "--stage", 2, "--given", "stok[1]=1").assertRefused("stok[1]", "does not have");

        Path table = folder.resolve("values.csv");
        run("values", used, "--over", "stock=0.5..3.5 by 1.5", "--output", table);
        List<String> rows = Files.readAllLines(table);
        assertThat(rows).hasSize(7).startsWith("stage,state,amount,futureCost,marginalValue");
        assertThat(rows.get(5)).startsWith("2,stock,2,");
        assertThat(Stream.of(rows.get(5).split(","))
                        .skip(3)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {1.5, -1.5}, within(1e-6));
        run("values", used, "--over", "level=0..3").assertRefused("'level'", "stock");
        run("values", used, "--over", "stock=3..0 by 1").assertRefused("does not reach");

        Path history = Files.writeString(folder.resolve("past.csv"), "scenario,need[2],need[3]\nlow,1,1\nhigh,3,3\n");
        Path page = folder.resolve("past.html");
        Launch past = run("simulate", used, "--history", history, "--report", page);
        assertThat(past.out()).containsPattern("low +4\\s+high +10").doesNotContain("confidence", "estimate");
        assertThat(Files.readString(page)).contains("<th>high</th><td>10</td>").doesNotContain("confidence");

        Launch again = run(
                "solve",
                model,
                "--param",
                "start=2",
                "--warm-strategy",
                strategy,
                "--save-strategy",
                strategy,
                "--report",
                page,
                "--json");
        assertThat(again.number("objective")).isCloseTo(3, within(1e-9));
        run("solve", model, "--warm-strategy", history).assertRefused("past.csv", "no strategy");
    }

    /** One unit is bought in each stage, at that stage's price. */
    @Test
    void wordsAreGivenAndReplayedAsWords() throws IOException {
        Path file = Files.writeString(folder.resolve("model.sp"), """
                set Regimes = {dry, wet}
                param price[Regimes] = [7, 2]
                stage 1
                stage t in 2..3
                  uncertain regime[t] in Regimes
                  var buy[t] >= 1
                  minimize price[regime[t]] * buy[t]
                """);
        Path outcomes =
                Files.writeString(folder.resolve("model.dist"), "for t in 2..3: regime[t] ~ discrete([dry, wet])");
        Path strategy = folder.resolve("model.strategy");
        run("solve", List.of(file, "--distribution", outcomes), "--save-strategy", strategy);
        List<Object> used = List.of(file, "--distribution", outcomes, "--strategy", strategy);

        assertThat(run("decide", used, "--json", "--stage", 2, "--given", "regime[2]=wet")
                        .number("cost"))
                .isEqualTo(2);
        run("decide", used, "--stage", 2, "--given", "regime[2]=damp").assertRefused("damp", "dry", "wet");
        Path history = Files.writeString(folder.resolve("past.csv"), "regime[2],regime[3]\ndry,Wet\ndry,dry\n");
        assertThat(run("simulate", used, "--history", history, "--json").number("objective"))
                .isEqualTo(11.5);
    }

    @Test
    void aCycleIsWrittenAndReadAsStochOptFormat() throws IOException {
        List<Object> model = List.of("examples/seasons.sp", "--distribution", "examples/seasons.dist");
        Path file = folder.resolve("seasons.sof.json");
        Path page = folder.resolve("seasons.html");
        run("export", model, "--format", "sof", "--output", file);
        assertThat(run("solve", List.of(file), "--gap", 1e-4, "--json").number("objective"))
                .isBetween(5741.1054, 5741.1054 * 1.0001);
        run("solve", model, "--gap", 1e-3, "--report", page);
        assertThat(Files.readString(page)).contains("Marginal value of level");
        run("solve", model, "--solver", "nested").assertRefused("--solver sddp");
        run("analyze", model).assertRefused("for ever");
    }

    private static Launch run(String command, List<Object> model, Object... more) throws IOException {
        return Launch.of(Stream.of(List.of(command), model, List.of(more))
                .flatMap(List::stream)
                .toArray());
    }
}
