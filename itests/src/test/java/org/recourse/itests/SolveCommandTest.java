package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.Recourse;
import org.recourse.api.engine.Engine;
import org.recourse.api.format.NamedModel;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Sampling;
import org.recourse.fixtures.Fakes;
import org.recourse.fixtures.Promises;
import org.recourse.fixtures.Workspace;
import org.recourse.launcher.Embedded;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SolveCommandTest {
    @TempDir
    Path folder;

    @Test
    void printsASummary() throws IOException {
        Launch run = Launch.of("solve", "examples/farmer/farmer.cor", "--progress", "none");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out())
                .containsPattern("status +optimal")
                .containsPattern("objective +-108390 ")
                .containsPattern("acres_corn +80\n");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void printsJsonAloneOnStandardOutputAndALineForEachRound() throws IOException {
        Launch run = Launch.of("solve", Workspace.FARMER, "--json", "--aggregation", "partial:size=2");
        JsonObject json = run.json();
        assertThat(json.keySet())
                .contains("status", "sense", "objective", "bound", "gap", "decision", "scenarios", "subproblemSolves")
                .contains("iterations", "seconds", "configuration");
        assertThat(run.number("objective")).isCloseTo(-108390, within(1e-6));
        assertThat(json.getAsJsonObject("configuration").get("aggregation").getAsString())
                .isEqualTo("partial:size=2");
        assertThat(run.err().lines().filter(line -> !line.startsWith("still ")))
                .hasSize((int) run.number("iterations"))
                .allMatch(line -> line.startsWith("iteration"));
    }

    @Test
    void anIterationLimitGivesTheBestDecisionSoFar() throws IOException {
        Launch run = Launch.of("solve", Workspace.FARMER, "--json", "--max-iterations", 1, "--crash", "expected-value");
        assertThat(run.exitCode()).isEqualTo(4);
        assertThat(run.status()).isEqualTo("iteration-limit");
        // The textbook's cost of the mean-value decision.
        assertThat(run.number("objective")).isCloseTo(-107240, within(1e-6));
    }

    @Test
    void aTimeLimitOfZeroKnowsNothing() throws IOException {
        Launch run = Launch.of("solve", Workspace.NETWORK, "--samples", 500, "--json", "--time-limit", 0);
        assertThat(run.exitCode()).isEqualTo(4);
        assertThat(run.status()).isEqualTo("time-limit");
        assertThat(run.json().get("objective").isJsonNull()).isTrue();
    }

    @Test
    void aSignalEndsWithTheBestDecisionSoFar() throws IOException {
        Process process = Launch.command(
                        "solve",
                        Workspace.NETWORK,
                        "--samples",
                        2000,
                        "--json",
                        "--crash",
                        "expected-value",
                        "--aggregation",
                        "full",
                        "--regularization",
                        "none")
                .start();
        assertThat(process.getErrorStream().readNBytes(9)).asString().isEqualTo("iteration");
        // The JVM treats this SIGTERM like Ctrl-C, which a build run in the background would ignore.
        process.toHandle().destroy();
        Launch run = Launch.finish(process);
        assertThat(run.exitCode()).isEqualTo(4);
        assertThat(run.status()).isEqualTo("interrupted");
        assertThat(run.number("objective")).isPositive();
        assertThat(run.json().getAsJsonObject("decision").size()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"lshaped", "extensive"})
    void anInfeasibleProgramNamesTheScenarioAndItsConstraints(String solver) throws IOException {
        // Without purchases, the poor year needs 100 acres of wheat and 100 of corn.
        Path core = farmerWith(".cor", "land          500", "land 199");
        Files.writeString(
                core, Files.readString(core).replace("ENDATA", " UP quota buy_wheat 0\n UP quota buy_corn 0\nENDATA"));
        Launch run = Launch.of("solve", core, "--solver", solver);
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.out()).contains("infeasible", "first stage: land", "scenario poor: ", "feed_wheat", "feed_corn");
    }

    @ParameterizedTest
    @CsvSource({
        ".cor, ENDATA, '', farmer.cor:",
        ".cor, 'beet_harvest   20', 'beet_harvest 2O', farmer.cor:17:",
        ".sto, 'feed_corn     3.6', 'feed_korn 3.6', farmer.sto:5:",
        ".sto, 0.3333333333333333, -0.3, farmer.sto:3:",
        ".tim, buy_wheat, buy_weat, farmer.tim:4:"
    })
    void aFaultyFileIsNamedWithItsLine(String suffix, String old, String faulty, String place) throws IOException {
        Launch.of("solve", farmerWith(suffix, old, faulty), "--json").assertRefused(place);
    }

    @Test
    void aMissingFileIsNamed() throws IOException {
        Launch.of("solve", Workspace.FARMER, "--stoch", "absent.sto").assertRefused("absent.sto");
    }

    @Test
    void tooManyOutcomesSuggestSampling() throws IOException {
        Launch.of("solve", Workspace.NETWORK).assertRefused("--samples", "e62");
    }

    @Test
    void integersAreNotRelaxed() throws IOException {
        Path core = farmerWith(".cor", " UP quota", " UI quota");
        assertThat(Launch.of("solve", core, "--solver", "lshaped", "--json").number("objective"))
                .isCloseTo(-108_390, within(0.2));
        Launch.of("solve", core, "--engine", "simplex").assertRefused("integers", "ojalgo");
    }

    @ParameterizedTest
    @CsvSource({
        "--regularization, box, trust-region",
        "--aggregation, partial:size=0, whole number",
        "--aggregation, partial:sise=4, size",
        "--gap, -1, gap",
        "--threads, many, --threads",
        "--gapp, 1, --gap"
    })
    void aFaultyOptionIsExplained(String flag, String value, String hint) throws IOException {
        Launch.of("solve", Workspace.FARMER, flag, value).assertRefused(hint);
    }

    @Test
    void anExportedSampleKeepsItsOptimum() throws IOException {
        Object[] sample = {Workspace.NETWORK, "--samples", 5, "--seed", 7};
        double optimum = Promises.extensive(Workspace.read(Workspace.NETWORK).sample(Sampling.random(5, 7)))
                .objective();
        for (String format : List.of("smps", "mps")) {
            Path output = folder.resolve(format.equals("mps") ? "whole.mps" : "set");
            Object[] command = Stream.of(new Object[] {"export", "--format", format, "--output", output}, sample)
                    .flatMap(Arrays::stream)
                    .toArray();
            assertThat(Launch.of(command).exitCode()).isZero();
            assertThat(Launch.of("solve", output, "--json").number("objective")).isCloseTo(optimum, within(1e-6));
        }
    }

    /** Planting for the poor year makes 59,950 then, and more in the others. */
    @Test
    void anExportUnderRiskHasTheMeasuresOptimum() throws IOException {
        Path output = folder.resolve("averse.mps");
        Launch export =
                Launch.of("export", Workspace.FARMER, "--risk", "worst-case", "--format", "mps", "--output", output);
        assertThat(export.exitCode()).isZero();
        assertThat(Launch.of("solve", output, "--json").number("objective")).isCloseTo(-59950, within(1e-6));
    }

    @Test
    void felixAndTheClassPathOfferTheSamePlugins() throws IOException {
        JsonObject installed = Launch.of("plugins", "--json").json();
        for (Role<?> role : Recourse.roles()) {
            if (role.equals(NamedModel.ROLE)) {
                // Only users supply these.
                continue;
            }
            assertThat(installed.getAsJsonArray(role.name()).asList())
                    .isNotEmpty()
                    .map(plugin -> plugin.getAsJsonObject().get("name").getAsString())
                    .containsExactlyInAnyOrderElementsOf(Workspace.RECOURSE.registry().all(role.kind()).stream()
                            .map(Plugin::name)
                            .toList());
        }
    }

    @Test
    void describesItself() throws IOException {
        assertThat(Launch.of("--version").out()).matches("recourse \\d+\\.\\d+\\.\\d+.*\n");
        assertThat(Launch.of("--help").out()).contains("solve", "export", "plugins");
        assertThat(Launch.of("plugins").out()).contains("trust-region", "radius=");
    }

    @Test
    void theCommandOffersToSaveAFailedSubproblemAndTheFileIsThatProgram(@TempDir Path folder) throws IOException {
        Path saved = folder.resolve("failed.mps");
        Path farmer = Workspace.ROOT.resolve("examples/farmer.sp");
        List<Object> solve =
                new ArrayList<>(List.of("solve", farmer, "--scenarios", farmer.resolveSibling("farmer.csv")));
        solve.addAll(List.of("--solver", "extensive", "--engine", "fake"));
        try (Embedded felix = new Embedded(Workspace.INSTALLATION)) {
            felix.register(Engine.class, Fakes.failingEngine());

            Launch offer = Launch.in(felix, solve.toArray());
            solve.addAll(List.of("--save-failure", saved));
            Launch saving = Launch.in(felix, solve.toArray());

            assertThat(offer.err()).contains("run again with --save-failure FILE.mps");
            assertThat(saving.exitCode()).isEqualTo(1);
            assertThat(saving.err()).contains("is saved", saved.toString());
            assertThat(Launch.in(felix, "solve", saved, "--json").number("objective"))
                    .isCloseTo(-108_390, within(1e-6));
        }
    }

    @Test
    void theCommandLinePassesDataOn() throws IOException {
        Launch run = Launch.of(
                "solve",
                "examples/newsvendor.sp",
                "--distribution",
                "examples/newsvendor.dist",
                "--param",
                "price=4",
                "--samples",
                256,
                "--sampling",
                "sobol",
                "--json");
        assertThat(run.number("objective")).as(run.err()).isCloseTo(150, within(0.05));
        Launch.of("solve", "examples/newsvendor.sp", "--sampling", "lhs").assertRefused("--samples N");
    }

    /** Copies the farmer problem, with one replacement in one of its files, and returns the core. */
    private Path farmerWith(String suffix, String old, String replacement) throws IOException {
        for (String each : List.of(".cor", ".tim", ".sto")) {
            String text = Files.readString(Workspace.FARMER.resolveSibling("farmer" + each));
            Files.writeString(
                    folder.resolve("farmer" + each), each.equals(suffix) ? text.replace(old, replacement) : text);
        }
        return folder.resolve("farmer.cor");
    }
}
