package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.fixtures.Newsvendor;
import org.recourse.fixtures.Workspace;
import org.recourse.launcher.Embedded;

/** Real processes that are killed, stopped or short of room, and solves that go on from what they have left. */
class KilledSolveTest {
    private static final int KILLS = Integer.getInteger("recourse.kills", 20);
    private static final Pattern ROUND = Pattern.compile("iteration \\d+ +objective (\\S+) +bound (\\S+) ");
    private static final String NETWORK = "solve examples/network/network.cor --samples 10";

    @AutoClose
    private static Embedded felix = new Embedded(Workspace.INSTALLATION);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "lshaped, 1e-3, " + NETWORK,
        "ph, 5e-2, " + NETWORK,
        "lshaped, 1e-6, solve examples/facility.sp --distribution examples/facility.dist --samples 30",
        "nested, 1e-6, solve examples/valley.sp --distribution examples/valley.dist --param T=4 --stage-samples 4",
        "sddp, 1e-6, solve examples/valley.sp --distribution examples/valley.dist --param T=4 --stage-samples 4"
    })
    void aSolveResumesToTheOptimum(String solver, double gap, String model) throws Exception {
        double optimum = here(model + " --solver extensive --engine highs").number("objective");
        String command = model + " --solver " + solver + " --gap " + gap;
        killAtRandom(command, told -> {
            assertNoWorse(here(keeping(command) + " --time-limit 0"), told);
            Launch resumed = here(keeping(command) + " --threads 1");
            assertNoWorse(resumed, told);
            assertThat(resumed.status()).isEqualTo("optimal");
            assertThat(resumed.number("objective")).isCloseTo(optimum, within(1.01 * gap * Math.abs(optimum)));
        });
    }

    @Test
    void saaResumesToTheSameIntervals() throws Exception {
        String command = "saa examples/newsvendor.sp --distribution examples/newsvendor.dist --gap 0.03";
        Launch fresh = here(command);
        assertThat(Newsvendor.OPTIMUM)
                .isBetween(
                        fresh.json().getAsJsonArray("optimum").get(0).getAsDouble(),
                        fresh.json().getAsJsonArray("optimum").get(1).getAsDouble());
        killAtRandom(command, told -> {
            Launch resumed = here(keeping(command));
            for (String key : List.of("status", "decision", "optimum", "decisionCost", "evpi", "vss")) {
                assertThat(resumed.json().get(key)).isEqualTo(fresh.json().get(key));
            }
        });
    }

    @Test
    void sigtermSavesBeforeTheFirstSaveIsDue() throws Exception {
        String command = NETWORK + " --solver ph --gap 1e-12 --checkpoint " + file();
        try (ClusterProcess solve = new ClusterProcess(folder, words(command + " --json"))) {
            solve.awaitTold("iteration 3");
            assertThat(file()).doesNotExist();
            solve.signal("TERM");
            Launch stopped = solve.awaitExit();
            Launch resumed = here(command + " --time-limit 0");

            assertThat(stopped.status()).isEqualTo("interrupted");
            assertThat(resumed.number("objective")).isEqualTo(stopped.number("objective"));
            assertThat(resumed.number("bound")).isEqualTo(stopped.number("bound"));
        }
    }

    @Test
    void aFullDiskKeepsTheLastGoodFile() throws IOException {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        String mount = "mount -t tmpfs -o size=64k none \"$0\"";
        assumeTrue(
                Launch.finish(new ProcessBuilder("sh", "-c", "unshare -m sh -c \"$0\" \"$1\"", mount, disk.toString())
                                        .start())
                                .exitCode()
                        == 0,
                "A small disk needs unshare, and the right to mount.");
        String command = NETWORK + " --solver lshaped";
        ProcessBuilder builder =
                Launch.command(words(command + " --json --checkpoint-every 0 --checkpoint " + disk.resolve("state")));
        builder.command()
                .addAll(
                        0,
                        List.of(
                                "unshare",
                                "-m",
                                "sh",
                                "-c",
                                mount + " && \"$@\" && cp -r \"$0/.\" \"$0/..\"",
                                disk.toString()));
        Launch full = Launch.finish(builder.start());

        assertThat(full.status()).isEqualTo("optimal");
        assertThat(full.err()).containsOnlyOnce("could not be saved");
        assertThat(isWriting()).isFalse();
        Launch resumed = here(keeping(command));
        assertThat(resumed.err()).contains("Reading the checkpoint");
        assertThat(resumed.number("objective")).isCloseTo(full.number("objective"), within(1e-4));
    }

    /** Kills within the time that a first run has taken from its first save to its end, every other time in a write. */
    private void killAtRandom(String command, Consumer<String> check) throws Exception {
        Random random = new Random(17);
        long span = Long.MAX_VALUE;
        int inWrites = 0;
        for (int kills = 0, tries = 0; kills < KILLS; tries++) {
            assertThat(tries).as("solves that ended before their kill").isLessThan(5 * KILLS);
            Files.deleteIfExists(file());
            // A summary would spend most of the run on fresh draws, where nothing is saved.
            Object[] arguments = words(keeping(command) + " --checkpoint-every 0 --json");
            try (ClusterProcess solve = new ClusterProcess(folder, arguments)) {
                ClusterProcess.await(solve::toString, () -> Files.exists(file()));
                long started = System.nanoTime();
                long moment = tries == 0 ? span : random.nextLong(span);
                boolean waitsForWrite = 2 * inWrites <= kills;
                while (solve.process.isAlive()
                        && (System.nanoTime() - started < moment || (waitsForWrite && !isWriting()))) {
                    Thread.sleep(System.nanoTime() - started < moment ? 1 : 0);
                }
                span = tries == 0 ? System.nanoTime() - started : span;
                if (solve.process.destroyForcibly().waitFor() != 0) {
                    kills++;
                    inWrites += isWriting() ? 1 : 0;
                    check.accept(solve.told());
                    assertThat(isWriting()).as("a temporary file is left").isFalse();
                }
            }
        }
        System.out.println(KILLS + " kills, " + inWrites + " while writing: " + command);
        assertThat(inWrites).as("kills while writing").isPositive();
    }

    /** A round is saved before it is shown, to eight digits. */
    private static void assertNoWorse(Launch resumed, String told) {
        double sign = resumed.json().get("sense").getAsString().equals("maximize") ? -1 : 1;
        for (Matcher round = ROUND.matcher(told); round.find(); ) {
            for (int group = 1; group <= 2; group++) {
                if (round.group(group).matches("-?\\d.*")) {
                    double saved = Double.parseDouble(round.group(group));
                    double worse = group == 1 ? resumed.number("objective") - saved : saved - resumed.number("bound");
                    assertThat(sign * worse).as(round.group()).isLessThanOrEqualTo(1e-7 * Math.abs(saved));
                }
            }
        }
    }

    private boolean isWriting() {
        return Arrays.stream(folder.toFile().list()).anyMatch(name -> name.endsWith(".tmp"));
    }

    private Path file() {
        return folder.resolve("state");
    }

    private String keeping(String command) {
        return command + " --checkpoint " + file();
    }

    private static Launch here(String command) {
        return Launch.in(felix, words(command + " --json --progress none"));
    }

    private static Object[] words(String command) {
        return Stream.of(command.split(" "))
                .map(word -> word.startsWith("examples/") ? Workspace.ROOT.resolve(word) : word)
                .toArray();
    }
}
