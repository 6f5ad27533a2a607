package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.fixtures.Workspace;
import org.recourse.launcher.Embedded;
import org.recourse.model.io.Workbooks;

/** Duals, breakdowns and tables, of models that are small enough to solve by hand. */
class ResultsCommandTest {
    private static final Path EXAMPLES = Workspace.ROOT.resolve("examples");

    /**
     * The last loaf sells half the time, so it earns 8 / 2 - 1 = 3, which is what the oven is worth. A cake earns 3 - 2
     * and takes a loaf's place, so each loses 2.
     */
    private static final String BAKERY = """
            set Goods = {loaf, "cake, iced"}
            param cost[Goods] = [1, 2]
            param price[Goods] = [8, 3]
            stage 1
              var bake[Goods] >= 2
              let spent = sum(g in Goods) cost[g] * bake[g]
              minimize spent
              oven: sum(g in Goods) bake[g] <= 30
            stage 2
              uncertain demand
              var sell[g in Goods, {"=shop"}] >= 0, <= demand
              let unmet[g in Goods] = demand - sell[g, "=shop"]
              maximize sum(g in Goods) price[g] * sell[g, "=shop"]
              stock[g in Goods]: sell[g, "=shop"] <= bake[g]
            """;

    @AutoClose
    private static Embedded felix = new Embedded(Workspace.INSTALLATION);

    @TempDir
    Path folder;

    private static Launch solve(Object... arguments) {
        List<Object> words = new ArrayList<>(List.of("solve", "--progress", "none"));
        words.addAll(List.of(arguments));
        return Launch.in(felix, words.toArray());
    }

    @Test
    void aFileThatALaterOneOverridesIsNotDroppedInSilence() {
        Path demand = EXAMPLES.resolve("demand.csv");
        Path model = EXAMPLES.resolve("newsvendor.sp");
        Launch run = solve(model, "--scenarios", EXAMPLES.resolve("farmer.csv"), "--scenarios", demand);
        assertThat(run.err()).contains(demand + ":1: This takes the place of " + EXAMPLES.resolve("farmer.csv"));
        assertThat(run.out()).containsPattern(Launch.wholeWords("220"));
        assertThat(solve(model, "--scenarios", demand).err()).isEmpty();
    }

    private Launch bakery(Object... flags) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                Files.writeString(folder.resolve("bakery.sp"), BAKERY),
                "--scenarios",
                Files.writeString(folder.resolve("demand.csv"), "scenario,demand\nslow,20\nbusy,50\n")));
        words.addAll(List.of(flags));
        return solve(words.toArray());
    }

    private static double figure(Launch run, String key, String name) {
        return run.json().getAsJsonObject(key).get(name).getAsDouble();
    }

    private static double[] stageCosts(Launch run) {
        return run.json().getAsJsonArray("stageCosts").asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    private List<String> table(String name) throws IOException {
        return Files.readAllLines(folder.resolve("out").resolve(name + ".csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "lshaped", "nested", "sddp"})
    void everySolverGivesTheClosedForm(String solver) throws IOException {
        Launch run = bakery("--solver", solver, "--duals", "--breakdown", "--json");

        assertThat(run.err()).isEmpty();
        assertThat(figure(run, "duals", "oven")).isCloseTo(-3, within(1e-4));
        assertThat(figure(run, "reducedCosts", "bake[loaf]")).isZero();
        assertThat(figure(run, "reducedCosts", "bake[cake, iced]")).isCloseTo(2, within(1e-4));
        assertThat(stageCosts(run)).containsExactly(new double[] {32, -198}, within(1e-4));
        assertThat(figure(run, "formulas", "spent")).isCloseTo(32, within(1e-4));
        assertThat(figure(run, "formulas", "unmet[loaf]")).isCloseTo(11, within(1e-4));
    }

    @Test
    void hedgingGivesDualsAndSaysThatItHasNoReducedCosts() throws IOException {
        Launch run = bakery("--solver", "ph", "--duals", "--json");

        assertThat(figure(run, "duals", "oven")).isCloseTo(-3, within(1e-4));
        assertThat(run.json().getAsJsonObject("reducedCosts").isEmpty()).isTrue();
        assertThat(run.err()).contains("no reduced costs");
    }

    /** The least of 7 - x + 2 (3 - y) - y with x + y at most 4 and y at most x - 1 is at (2.5, 1.5). */
    @Test
    void aModelWithOneStageShowsNoSecondForItsKinks() throws IOException {
        Path model = Files.writeString(folder.resolve("one.sp"), """
                stage 1
                  var x >= 0
                  var y >= 0
                  minimize abs(x - 7) + 2 * max(y, 3 - y) - y
                  cap: x + y <= 4
                  apart: abs(x - y - 2) <= 1
                """);
        Launch run = solve(model, "--breakdown", "--json", "--save-tables", folder.resolve("out"));

        assertThat(stageCosts(run)).containsExactly(new double[] {6}, within(1e-9));
        assertThat(table("stages")).hasSize(2);
        assertThat(run.err()).contains("such as apart, have no dual");
        Path far = Files.writeString(folder.resolve("far.csv"), "name,value\nx,4\ny,0\n");
        assertThat(Launch.in(felix, "evaluate", model, "--decision", far).out())
                .contains(": apart")
                .doesNotContain("_abs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"param last[S] = csv('state.csv')", "param last[S] = [1]"})
    void aTableThatTheModelReadsIsCopiedBeforeItIsReplaced(String parameter) throws IOException {
        Path state = Files.writeString(folder.resolve("state.csv"), "S,last\na,5\n");
        Path model = Files.writeString(
                folder.resolve("roll.sp"),
                "set S = {a}\n" + parameter.replace('\'', '"') + "\nstage 1\nvar x >= last[a]\nminimize x\n");
        Launch run = parameter.contains("csv")
                ? solve(model, "--save-decision", state)
                : solve(model, "--save-decision", state, "--param", "last=" + state);

        assertThat(run.err()).contains("which the model reads", "state.csv.bak");
        assertThat(folder.resolve("state.csv.bak")).hasContent("S,last\na,5");
        assertThat(state).hasContent("name,value\nx,5");
    }

    @Test
    void aTableThatIsOverriddenIsCopiedToo() throws IOException {
        Path state = Files.writeString(folder.resolve("state.csv"), "S,last\na,5\n");
        Path model = Files.writeString(
                folder.resolve("roll.sp"),
                "set S = {a}\nparam last[S] = csv(\"state.csv\")\nstage 1\nvar x >= last[a]\nminimize x\n");

        assertThat(solve(model, "--save-decision", state, "--param", "last=2").exitCode())
                .isZero();
        assertThat(folder.resolve("state.csv.bak")).hasContent("S,last\na,5");
    }

    @Test
    void aLoadedModelsTableIsCopiedTooAndNoEarlierCopyIsLost() throws IOException {
        Path state = Files.writeString(folder.resolve("state.csv"), "last\n5\n");
        Path mine = Files.writeString(folder.resolve("state.csv.bak"), "mine");
        Path model = Files.writeString(
                folder.resolve("roll.sp"), "param last = csv(\"state.csv\")\nstage 1\nvar x >= last\nminimize x\n");
        Path script = Files.writeString(
                folder.resolve("roll.gogo"), "p = load '" + model + "'\nsolve $p --save-decision '" + state + "'\n");

        assertThat(Launch.of("shell", script).err()).contains("state.csv.2.bak");
        assertThat(mine).hasContent("mine");
        assertThat(folder.resolve("state.csv.2.bak")).hasContent("last\n5");
    }

    @Test
    void aWrittenStageThatOnlyHasAKinkKeepsItsCost() throws IOException {
        Path model = Files.writeString(
                folder.resolve("two.sp"),
                "stage 1\nvar x >= 0, <= 4\nminimize x\nstage 2\nminimize 3 * max(10 - x, 0)\n");

        assertThat(stageCosts(solve(model, "--breakdown", "--json"))).containsExactly(4, 18);
    }

    @Test
    void nothingIsAddedUnasked() throws IOException {
        assertThat(bakery("--json").json().keySet()).doesNotContain("duals", "reducedCosts", "stageCosts", "formulas");
    }

    @Test
    void tablesHaveAColumnForEachIndex() throws IOException {
        assertThat(bakery("--save-tables", folder.resolve("out")).exitCode()).isZero();

        assertThat(table("bake")).startsWith("Goods,value,reducedCost", "loaf,28,0");
        assertThat(table("sell"))
                .startsWith("scenario,probability,Goods,index2,value,reducedCost", "slow,0.5,loaf,'=shop,20,-8")
                .anyMatch(row -> row.startsWith("busy,0.5,\"cake, iced\",'=shop,2,"))
                .hasSize(5);
        assertThat(table("stock"))
                .contains("scenario,probability,Goods,slack,dual", "slow,0.5,loaf,8,0", "busy,0.5,loaf,0,-8");
        assertThat(table("unmet")).contains("busy,0.5,loaf,22");
        assertThat(table("constraints")).containsExactly("name,slack,dual", "oven,0,-3");
        assertThat(table("stages_by_scenario")).contains("slow,0.5,2,-166", "busy,0.5,2,-230");
        assertThat(table("contents")).contains("sell,the variables sell,4");
        assertThat(bakery("--save-tables", folder.resolve("out")).exitCode())
                .as("saving again")
                .isZero();
    }

    @Test
    void aWorkbookHasASheetForEachTable() throws IOException {
        Path book = folder.resolve("out.xlsx");
        assertThat(bakery("--save-tables", book).exitCode()).isZero();
        assertThat(bakery("--save-tables", book).exitCode()).as("saved again").isZero();

        try (ZipFile zip = new ZipFile(book.toFile())) {
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("xl/workbook.xml")).readAllBytes(), StandardCharsets.UTF_8))
                    .contains("\"contents\"", "\"bake\"", "\"sell\"", "\"unmet\"", "\"stock\"");
        }
    }

    /** Holding costs 1 and a later unit 4 half the time, so buying in stage 2 at 2 loses 2 + 1 - 4 / 2 = 1 a unit. */
    @Test
    void aStageCostsWhatItsObjectiveSaysAndAMiddleOneIsPricedByAllThatFollows() throws IOException {
        Path model = Files.writeString(folder.resolve("store.sp"), """
                stage 1
                  var buy[1] >= 0, <= 5
                  minimize buy[1] / 2
                stage 2
                  uncertain early
                  var buy[2] >= 0
                  let held = buy[1] + buy[2] - early
                  minimize 2 * buy[2] + held
                stage t in {3}
                  uncertain late
                  var buy[t] >= 0
                  minimize 4 * buy[t]
                  served: held + buy[t] >= late
                """);
        Path paths = Files.writeString(folder.resolve("paths.csv"), "early,late\n1,0\n1,10\n");
        Launch run =
                solve(model, "--scenarios", paths, "--breakdown", "--json", "--save-tables", folder.resolve("out"));

        assertThat(stageCosts(run)).containsExactly(2.5, 4, 12);
        assertThat(table("buy"))
                .contains(
                        "scenario,probability,t,value,reducedCost",
                        "S1,0.5,1,5,-0.5",
                        "S1,0.5,2,0,1",
                        "S2,0.5,2,0,1",
                        "S2,0.5,3,6,0");
    }

    /** The median, 20, is the nearest on average. The limit on the excess is never reached. */
    @Test
    void aMaximumHasItsTrueValueAndNoTableOfItsOwn() throws IOException {
        Path model = Files.writeString(folder.resolve("kinks.sp"), """
                set Arcs = {(a, b), (c, b)}
                stage 1
                  var x >= 0
                  let floored = max(x, 25)
                stage 2
                  uncertain demand
                  let excess[n in {b}, (i, n) in Arcs] = max(x - demand, 0)
                  let least = min(x, demand)
                  minimize abs(x - demand)
                  cap: excess[b, a] <= 100
                """);
        Path demand = Files.writeString(folder.resolve("demand.csv"), "demand\n8\n20\n50\n");
        Launch run =
                solve(model, "--scenarios", demand, "--breakdown", "--json", "--save-tables", folder.resolve("out"));

        assertThat(stageCosts(run)).containsExactly(new double[] {0, 14}, within(1e-9));
        assertThat(figure(run, "formulas", "floored")).isEqualTo(25);
        assertThat(figure(run, "formulas", "excess[b,a]")).isCloseTo(4, within(1e-9));
        assertThat(figure(run, "formulas", "least")).isCloseTo(16, within(1e-9));
        assertThat(table("excess")).startsWith("scenario,probability,n,Arcs,value");
        assertThat(table("constraints_by_scenario")).hasSize(4);
        assertThat(folder.resolve("out/variables_by_scenario.csv")).doesNotExist();
    }

    /** Birge and Louveaux plant 170, 80 and 250 acres, at 150, 230 and 260 each. */
    @Test
    void aProgramWithoutAModelHasStageCosts() {
        assertThat(stageCosts(solve(Workspace.FARMER, "--breakdown", "--json")))
                .containsExactly(new double[] {108900, -217290}, within(1e-6));
    }

    @Test
    void aStrategyGivesItsFirstStageAndSaysSo() throws IOException {
        Launch run = solve(
                EXAMPLES.resolve("hydro.sp"),
                "--distribution",
                EXAMPLES.resolve("hydro.dist"),
                "--stage-samples",
                2,
                "--breakdown",
                "--json",
                "--save-tables",
                folder.resolve("out"));

        assertThat(run.err()).contains("Only the first stage's", "--save-paths");
        assertThat(run.json().getAsJsonArray("stageCosts").get(0).getAsDouble())
                .isCloseTo(30 * (80 - figure(run, "decision", "release[1]")), within(1e-9));
        assertThat(run.json().getAsJsonArray("stageCosts").get(1).isJsonNull()).isTrue();
        assertThat(table("release")).startsWith("t,value,reducedCost").hasSize(2);
    }

    @Test
    void whatCannotBeGivenIsRefusedBeforeTheSolve() throws IOException {
        Path whole = Files.writeString(
                folder.resolve("whole.sp"), "stage 1\nvar x >= 0, integer\nmaximize 3 * x\ncap: 2 * x <= 5\n");
        assertThat(solve(whole, "--duals").err()).contains("such as cap, has the dual 0", "--relax");
        assertThat(figure(solve(whole, "--duals", "--relax", "--json"), "duals", "cap"))
                .isEqualTo(1.5);

        bakery("--save-tables", folder).assertRefused("could overwrite the file of --scenarios");
        solve(whole, "--save-tables", folder).assertRefused("CSV files of its own");
        bakery("--save-tables", folder.resolve("one.csv")).assertRefused("several tables", ".xlsx");
        bakery("--save-tables", folder.resolve("no/such")).assertRefused("cannot be written");
        Workbooks.write(folder.resolve("own.xlsx"), Map.of("price", List.of(List.of("value"))));
        bakery("--save-tables", folder.resolve("own.xlsx")).assertRefused("sheets of its own");

        Path saved = folder.resolve("saved.xlsx");
        assertThat(bakery("--save-tables", saved).exitCode()).isZero();
        assertThat(bakery("--save-tables", saved).exitCode()).isZero();
        Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
        Workbooks.read(saved)
                .forEach((name, rows) ->
                        sheets.put(name, rows.stream().map(List::<Object>copyOf).toList()));
        sheets.put("table", List.of(List.of("value")));
        Workbooks.write(saved, sheets);
        bakery("--save-tables", saved).assertRefused("sheets of its own");
    }

    @Test
    void anInfeasibleProgramHasEmptyFiguresAndNoTables() throws IOException {
        Path model = Files.writeString(folder.resolve("none.sp"), "stage 1\nvar x >= 1\nminimize x\ncap: x <= 0\n");
        Launch run = solve(model, "--duals", "--breakdown", "--json", "--save-tables", folder.resolve("out"));

        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.json().getAsJsonObject("duals").isEmpty()).isTrue();
        assertThat(stageCosts(run)).isEmpty();
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
