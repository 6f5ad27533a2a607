package org.recourse.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import net.jqwik.api.statistics.Statistics;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Stage;
import org.recourse.api.solver.Solver;
import org.recourse.fixtures.RandomHorizon;
import org.recourse.fixtures.RandomProgram;
import org.recourse.fixtures.Workspace;

/** A program that is written in another tool's format, and read back, keeps its verdict and its optimum. */
class RoundTripTest {
    private static final Settings EXTENSIVE =
            Settings.defaults().with(Solver.ROLE, "extensive").withThreads(1);
    private static final List<String> SOLVERS = List.of("extensive", "lshaped", "ph", "nested", "sddp");

    private Path folder;

    @BeforeTry
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("recourse-round-trip-");
    }

    @AfterTry
    void removeFolder() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            files.forEach(file -> file.toFile().delete());
        }
        Files.delete(folder);
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void twoStagesAsLpAndStochOptFormat(@ForAll long seed) {
        Program program = seed % 2 == 0 ? random(seed) : new UglyPrograms(seed).sketch.program();
        Result expected = Workspace.RECOURSE.solve(program, EXTENSIVE);
        assertSame(through(program, "lp", "p.lp"), "extensive", expected);
        assertSame(through(program, "sof", "p.sof.json"), "extensive", expected);
    }

    @Property(tries = 15, seed = "2", shrinking = ShrinkingMode.OFF)
    void horizonsAsStochOptFormat(@ForAll long seed) throws IOException {
        Program program = new RandomHorizon(seed).problem().enumerate();
        Result expected = Workspace.RECOURSE.solve(program, EXTENSIVE);
        Program back = through(program, "sof", "p.sof.json");
        assertSame(back, "extensive", expected);
        // The nodes' names are numbers, so this also finds a successor's probability.
        assertThat(Files.readString(folder.resolve("p.sof.json")))
                .contains("\"1\": 1.0")
                .doesNotContainPattern("\"(probability|[0-9.]+)\": [0-9]+[^0-9.]");
        if (program.core().linear().integerCount() == 0) {
            assertSame(back, seed % 2 == 0 ? "nested" : "sddp", expected);
        }
    }

    @Property(tries = 30, seed = "3", shrinking = ShrinkingMode.OFF)
    void aFolderOfScenariosWithEverySolver(@ForAll long seed) throws IOException {
        Program program = random(seed);
        StringBuilder table = new StringBuilder("scenario,probability\n");
        for (int scenario = 0; scenario < program.scenarios().count(); scenario++) {
            writeScenario(program, scenario);
            table.append("s" + scenario + "," + program.scenarios().probability(scenario) + "\n");
        }
        Files.writeString(folder.resolve("probabilities.csv"), table);
        String first = String.join(" ", columns(program, 0));
        Problem back = Workspace.RECOURSE.read(Source.of(folder).withOption("first-stage", first), warning -> {});
        assertSame(back.enumerate(), SOLVERS.get(Math.floorMod(seed, 5)), Workspace.RECOURSE.solve(program, EXTENSIVE));
    }

    @Property(tries = 8, seed = "4", shrinking = ShrinkingMode.OFF)
    void aTreeAsMpiSppyWritesIt(@ForAll long seed) throws IOException {
        Program program = new RandomHorizon(seed).problem().enumerate();
        Scenarios tree = program.scenarios();
        for (int scenario = 0; scenario < tree.count(); scenario++) {
            writeScenario(program, scenario);
            Map<String, Object> nodes = new HashMap<>();
            String node = "ROOT";
            for (int stage = 0; stage < program.stageCount() - 1; stage++) {
                nodes.put(node, Map.of("nonAnts", columns(program, stage)));
                node += "_" + tree.leader(scenario, stage + 1);
            }
            Object json = Map.of(
                    "scenarioData", Map.of("scenProb", tree.probability(scenario)), "treeData", Map.of("nodes", nodes));
            Files.writeString(folder.resolve("s" + scenario + "_nonants.json"), new Gson().toJson(json));
        }
        boolean isLinear = program.core().linear().integerCount() == 0;
        assertSame(
                Workspace.read(folder).enumerate(),
                isLinear ? (seed % 2 == 0 ? "nested" : "sddp") : "extensive",
                Workspace.RECOURSE.solve(program, EXTENSIVE));
    }

    /** Takes the core of an SMPS set, which unlike an extensive form keeps every row and column as it is. */
    private void writeScenario(Program program, int scenario) throws IOException {
        Program single = Program.deterministic("p", program.linear(scenario));
        List<Path> set = Workspace.RECOURSE.write(single, "smps", folder.resolve("s" + scenario + ".mps"));
        Files.delete(set.get(1));
        Files.delete(set.get(2));
    }

    private static List<String> columns(Program program, int stage) {
        Stage own = program.core().stages().get(stage);
        return IntStream.range(own.firstColumn(), own.endColumn())
                .mapToObj(program.core().linear()::columnName)
                .toList();
    }

    private Program through(Program program, String format, String name) {
        return Workspace.read(Workspace.RECOURSE
                        .write(program, format, folder.resolve(name))
                        .get(0))
                .enumerate();
    }

    private static void assertSame(Program back, String solver, Result expected) {
        Result actual = Workspace.RECOURSE.solve(back, EXTENSIVE.with(Solver.ROLE, solver));
        assertThat(actual.status()).isEqualTo(expected.status());
        if (expected.status() == Status.OPTIMAL) {
            assertThat(actual.objective())
                    .isCloseTo(expected.objective(), within(3e-6 * Math.abs(expected.objective()) + 1e-8));
        }
        Statistics.collect(expected.status());
        Statistics.coverage(coverage -> coverage.check(Status.OPTIMAL).percentage(share -> share > 25));
    }

    private static Program random(long seed) {
        return new RandomProgram(new SplittableRandom(seed).nextLong()).program;
    }
}
