package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.solver.Solver;

/** The library engines in use: under decomposition, and inside Felix through the launcher. */
class LibraryEnginesTest {
    @TempDir
    Path folder;

    static List<String> libraries() {
        return Engines.with(Capability.LINEAR, Capability.RAYS).stream()
                .filter(name -> !name.equals("simplex"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("libraries")
    void decompositionFindsFeasibilityCutsAndRays(String engine) {
        Settings settings = Settings.defaults().with(Solver.ROLE, "lshaped").with(Engine.ROLE, engine);
        Set<Status> statuses = EnumSet.noneOf(Status.class);
        Engines.forSeeds(60, random -> {
            RandomProgram program = new RandomProgram(random.nextLong());
            Result result = Workspace.RECOURSE.solve(program.program, settings);
            Promises.check(program, result, settings);
            statuses.add(result.status());
        });
        assertThat(statuses).containsExactlyInAnyOrder(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    }

    @ParameterizedTest
    @MethodSource("libraries")
    void aSolveIsSilentAndLeavesNoFileBehind(String engine) throws IOException {
        Launch launch = launch("-Djava.io.tmpdir=" + folder + " -Duser.home=" + folder, "--engine", engine);
        assertThat(launch.number("objective")).isCloseTo(-108390, within(1e-6));
        assertSilent(launch);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void joptimizerSolvesARegularizedMasterSilently() throws IOException {
        Launch launch = launch("", "--regularization", "regularized", "--master-engine", "joptimizer");
        assertThat(launch.number("objective")).isCloseTo(-108390, within(0.2));
        assertSilent(launch);
    }

    @Test
    void unusedLibrariesAreNotLoaded() throws IOException {
        Path log = folder.resolve("classes.log");
        assertThat(launch("-Xlog:class+load:file=" + log).status()).isEqualTo("optimal");
        assertThat(Files.readString(log))
                .contains("HighsEngine")
                .doesNotContain("EmbeddedJars", "com.sun.jna", "org.ojalgo", "com.joptimizer");
    }

    @Test
    void highsSaysWhyItCannotRunOnAnotherPlatform() throws IOException {
        launch("-Djna.prefix=plan9-mips", "--engine", "highs").assertRefused("highs", "plan9-mips", "another engine");
    }

    /** Java 24 and later warn of Felix's own use of {@code Unsafe}, whatever the engine. */
    private static void assertSilent(Launch launch) {
        assertThat(launch.err().lines())
                .allMatch(line -> line.contains("sun.misc.Unsafe") || line.contains("org.apache.felix"));
    }

    private static Launch launch(String javaOptions, String... options) throws IOException {
        ProcessBuilder command = Launch.command("solve", Workspace.FARMER, "--json", "--progress", "none");
        command.command().addAll(List.of(options));
        command.environment().put("JAVA_OPTS", javaOptions);
        return Launch.finish(command.start());
    }
}
