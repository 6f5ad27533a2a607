package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.fixtures.Workspace;

/** The cluster's defaults, and the processes that a master starts itself. */
class LocalWorkersTest {
    private static final Set<String> LOOPBACK =
            Set.of("0100007F", "0000000000000000FFFF00000100007F", "00000000000000000000000001000000");

    @TempDir
    Path folder;

    @Test
    void endsItsWorkersWithTheCommand() throws IOException, InterruptedException {
        try (ClusterProcess master = new ClusterProcess(folder, "solve", Workspace.FARMER, "--workers", 1, "--json")) {
            master.awaitTold("joined");
            long worker = Long.parseLong(master.told().replaceAll("(?s).*Worker (\\d+)@.*", "$1"));
            Launch result = master.awaitExit();
            assertThat(result.exitCode()).as(result.err()).isZero();
            assertThat(result.number("objective")).isCloseTo(-108_390, within(0.2));
            assertThat(result.number("workers")).isEqualTo(1);
            assertThat(ProcessHandle.of(worker)).isEmpty();
        }
    }

    /**
     * The survivor takes the blocks over without their engines, so only the bound's validity and the end are the same.
     */
    @Test
    void aWorkerKilledDuringSddpLosesOnlyTime() throws IOException, InterruptedException {
        Source source = Source.of(Workspace.ROOT.resolve("examples/valley.sp"))
                .with(Source.Part.DISTRIBUTION, Workspace.ROOT.resolve("examples/valley.dist"));
        Program valley = Workspace.RECOURSE
                .read(source.withParameter("T", "12"), warning -> {})
                .sampleStages(Sampling.random(5, 1));
        Result alone = Workspace.RECOURSE.solve(valley, Settings.defaults().withGap(1e-4));
        try (ClusterProcess master = new ClusterProcess(
                folder,
                "solve",
                source.model(),
                "--distribution",
                "examples/valley.dist",
                "--param",
                "T=12",
                "--stage-samples",
                5,
                "--gap",
                1e-4,
                "--solver",
                "sddp:inner=0",
                "--stopping",
                "count:iterations=150",
                "--workers",
                2,
                "--json")) {
            master.awaitTold("iteration 3 ");
            master.process.children().findFirst().orElseThrow().destroyForcibly();
            Launch result = master.awaitExit();
            assertThat(result.status()).as(result.err()).isEqualTo("converged");
            assertThat(result.number("workersLost")).isEqualTo(1);
            assertThat(result.number("iterations")).isEqualTo(150);
            assertThat(result.number("bound")).isCloseTo(alone.bound(), withinPercentage(0.02));
        }
    }

    @Test
    void staysOnLoopbackAndLeavesNoWorkerWhenKilled() throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/proc/self/net/tcp")), "the sockets are read from Linux's tables");
        try (ClusterProcess master = new ClusterProcess(folder, "shell", "--workers", 1)) {
            assertThat(master.run("sp:solve " + Workspace.FARMER)).contains("optimal");
            ProcessHandle worker = master.process.children().findFirst().orElseThrow();
            try {
                for (long process : new long[] {master.process.pid(), worker.pid()}) {
                    assertThat(localAddresses(process, "tcp"))
                            .hasSizeGreaterThanOrEqualTo(2)
                            .allMatch(LOOPBACK::contains);
                    assertThat(localAddresses(process, "udp")).isEmpty();
                }
                master.process.destroyForcibly();
                // An orphan that has ended keeps its id until something reaps it, but has no command any more.
                ClusterProcess.await(
                        master::toString, () -> worker.info().command().isEmpty());
            } finally {
                worker.destroyForcibly();
            }
        }
    }

    @Test
    void aSourceReachesWorkersThatShareTheFolder() throws IOException, InterruptedException {
        assertThat(Launch.of("new", "aggregation", "roots", "--output", folder).exitCode())
                .isZero();
        Path shared = Files.createDirectory(folder.resolve("shared"));
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        try (ClusterProcess master = new ClusterProcess(
                        folder, "shell", "--listen", address, "--wait-for", 2, "--workers", 1, "--deploy", shared);
                ClusterProcess worker =
                        new ClusterProcess(folder, "worker", "--join", address, "--accept-code", "--deploy", shared)) {
            master.awaitTold(worker.name() + " joined");
            assertThat(master.run("sp:deploy --cluster " + folder.resolve("Roots.java")))
                    .contains(worker.name() + ": It has this version of Roots.java.jar already.");
            assertThat(master.run("sp:solve " + Workspace.FARMER + " --solver lshaped --aggregation roots"))
                    .contains("optimal", "-108390");
            assertThat(master.told()).doesNotContain("refused");
        }
    }

    @Test
    void refusesWhatIsUnsafeOrContradictory() throws IOException {
        Launch.of("solve", Workspace.FARMER, "--listen", "192.0.2.1:5701").assertRefused("--keys", "--allow");
        Launch.of("solve", Workspace.FARMER, "--workers", 1, "--wait-for", 2).assertRefused("Add --listen");
        Launch.of("worker", "--join", "5701").assertRefused("HOST:PORT");
    }

    @Test
    void namesThePortThatIsTakenAndItsFlag() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = taken.getLocalPort();
            String address = "127.0.0.1:" + port;
            String fault = "Cannot listen on " + address + ":";
            Launch.of("solve", Workspace.FARMER, "--workers", 1, "--bus-port", port)
                    .assertRefused(fault, "Give --bus-port");
            Launch.of("solve", Workspace.FARMER, "--listen", address).assertRefused(fault, "Give --listen");
            Launch.of("worker", "--join", address, "--bus-port", port).assertRefused(fault, "Give --bus-port");
        }
    }

    /** Returns the local address of each socket of a process, listening or not, as the kernel prints it. */
    private static List<String> localAddresses(long process, String protocol) throws IOException {
        Path root = Path.of("/proc", String.valueOf(process));
        Set<String> open = new HashSet<>();
        try (Stream<Path> descriptors = Files.list(root.resolve("fd"))) {
            for (Path descriptor : descriptors.toList()) {
                open.add(target(descriptor));
            }
        }
        List<String> addresses = new ArrayList<>();
        for (Path table : List.of(root.resolve("net/" + protocol), root.resolve("net/" + protocol + "6"))) {
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] fields = line.strip().split("\\s+");
                if (open.contains("socket:[" + fields[9] + "]")) {
                    addresses.add(fields[1].substring(0, fields[1].indexOf(':')));
                }
            }
        }
        return addresses;
    }

    private static String target(Path descriptor) throws IOException {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (NoSuchFileException closedMeanwhile) {
            return "";
        }
    }
}
