package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Solver;
import org.recourse.fixtures.Policies;
import org.recourse.fixtures.Workspace;

/**
 * One cluster of real processes on loopback, with mutual TLS. They are slow to start, so the tests share them, in
 * order.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final String NETWORK = "examples/network/network.cor --samples ";
    private static final String HELD = "sp:solve " + NETWORK + "40 --aggregation turnstile --json --progress none";
    private static final List<ClusterProcess> STARTED = new ArrayList<>();

    @TempDir
    static Path folder;

    private static String address;
    private static Path keys;
    private static Turnstile turnstile;
    private static Path secondsFolder;
    private static double heldOptimum;
    private static ClusterProcess master;
    private static ClusterProcess first;
    private static ClusterProcess second;
    private static ClusterProcess stranger;
    private static ClusterProcess late;

    @BeforeAll
    static void startWorkersAndThenTheirMaster() throws IOException, InterruptedException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        keys = folder.resolve("cluster.p12");
        Path otherKeys = folder.resolve("other.p12");
        for (Path file : List.of(keys, otherKeys)) {
            assertThat(Launch.of("keys", file).exitCode()).isZero();
        }
        secondsFolder = Files.createDirectory(folder.resolve("second"));
        first = start("worker", "--join", address, "--keys", keys, "--threads", 1, "--accept-code");
        second = start("worker", "--join", address, "--keys", keys, "--threads", 2, "--deploy", secondsFolder);
        stranger = start("worker", "--join", address, "--keys", otherKeys, "--accept-code");
        turnstile = new Turnstile(folder);
        heldOptimum = Workspace.RECOURSE.solve(network(40)).objective();
        first.awaitTold("Waiting for a master");
        master = start("shell", "--listen", address, "--wait-for", 2, "--keys", keys, "--worker-timeout", 6);
        master.run("sp:cluster");
        master.awaitTold("127.0.0.1 is refused: the keys differ");
    }

    @AfterEach
    void openTurnstile() throws IOException {
        turnstile.open();
    }

    @AfterAll
    static void endEveryProcess() {
        STARTED.forEach(ClusterProcess::close);
    }

    @Test
    @Order(1)
    void givesTheAnswersOfOneProcess() throws IOException, InterruptedException {
        Program program = network(60);
        Result alone = Workspace.RECOURSE.solve(program, Settings.defaults().with(Solver.ROLE, "lshaped"));
        JsonObject shared = master.json("sp:solve " + NETWORK + 60);
        assertOptimal(shared, alone.objective(), 2, 0);
        assertThat(shared.get("objective").getAsDouble()).isEqualTo(alone.objective());
        assertThat(shared.get("pivots").getAsLong()).isEqualTo(alone.pivots());
        assertOptimal(master.json("sp:solve " + NETWORK + "60 --execution asynchronous"), alone.objective(), 2, 0);
        assertThat(members("share")).containsExactlyInAnyOrder(20L, 40L);
        assertThat(master.run("sp:cluster")).contains("2 workers, 0 lost", first.name(), second.name(), "load");
    }

    @Test
    @Order(2)
    void solvesThePartsOfScenariosAsOneProcessDoes() throws IOException, InterruptedException {
        Path model = Files.writeString(folder.resolve("store.sp"), """
        stage 1
          var plant, store >= 0
          minimize 90 * plant + 5 * store
        stage 2
          uncertain weather
          var output[1..80], bought[1..80], stock[0..80] >= 0
          minimize sum(t in 1..80) 9 * bought[t]
          empty: stock[0] <= 0
          most[t in 1..80]: output[t] <= plant
          room[t in 1..80]: stock[t] <= store
          serve[t in 1..80]: stock[t - 1] + output[t] + bought[t] - stock[t] >= weather * t
        """);
        Path weather = Files.writeString(folder.resolve("weather.csv"), "weather\n1\n2\n");
        Program program = Workspace.RECOURSE
                .read(Source.of(model).with(Source.Part.SCENARIOS, weather), warning -> {})
                .enumerate();
        Result alone = Workspace.RECOURSE.solve(program, Settings.defaults().with(Solver.ROLE, "lshaped:parts=4"));

        JsonObject shared =
                master.json("sp:solve " + model + " --scenarios " + weather + " --solver 'lshaped:parts=4'");

        assertThat(alone.warnings()).isEmpty();
        assertOptimal(shared, alone.objective(), 2, 0);
        assertThat(shared.get("pivots").getAsLong()).isEqualTo(alone.pivots());
    }

    @ParameterizedTest
    @Order(2)
    @CsvSource({"seasons,sddp,5741.105405", "lots,sddp,103.5512", "service,lshaped --samples 200,655.3168925"})
    void takesCyclesLaterIntegersAndStatistics(String name, String solver, double optimum) throws Exception {
        String model = "examples/" + name + ".sp --distribution examples/" + name + ".dist";
        assertOptimal(master.json("sp:solve " + model + " --solver " + solver), optimum, 2, 0);
    }

    @Test
    @Order(2)
    void startsListedScenariosAlikeEverywhereWhileSomeAreInfeasible() throws IOException, InterruptedException {
        Path model = Files.writeString(folder.resolve("ring.sp"), """
        stage 1
          var room[0..5] >= 0
          minimize sum(i in 0..5) (3 + i) * room[i]
        stage 2
          uncertain need[0..5]
          var ship[0..5, 0..5] >= 0
          minimize sum(i in 0..5, j in 0..5) (i - j) * (i - j) * ship[i, j]
          supply[i in 0..5]: sum(j in 0..5) ship[i, j] <= room[i]
          demand[j in 0..5]: sum(i in 0..5 where i - j <= 1 and j - i <= 1) ship[i, j] >= need[j]
        """);
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of("need[0],need[1],need[2],need[3],need[4],need[5]"));
        while (rows.size() <= 600) {
            rows.add(random.ints(6, 0, 100).mapToObj(Integer::toString).collect(Collectors.joining(",")));
        }
        String solve = "sp:solve " + model + " --scenarios " + Files.write(folder.resolve("ring.csv"), rows)
                + " --crash expected-value";

        JsonObject shared = master.json(solve);

        Program program = Workspace.RECOURSE
                .read(Source.of(model).with(Source.Part.SCENARIOS, folder.resolve("ring.csv")), warning -> {})
                .enumerate();
        for (int threads : new int[] {1, 4}) {
            Result alone = Workspace.RECOURSE.solve(
                    program,
                    Settings.defaults().with(Crash.ROLE, "expected-value").withThreads(threads));
            assertThat(alone.history().get(0).objective()).isInfinite();
            assertOptimal(shared, alone.objective(), 2, 0);
            assertThat(shared.get("objective").getAsDouble()).isEqualTo(alone.objective());
            assertThat(shared.get("pivots").getAsLong()).isEqualTo(alone.pivots());
        }
    }

    @ParameterizedTest
    @Order(2)
    @ValueSource(strings = {"synchronous", "asynchronous"})
    void hedgesListedScenariosOverSeveralStages(String execution) throws IOException, InterruptedException {
        String inventory = "sp:solve examples/inventory.sp --scenarios examples/inventory.csv --solver ";
        double optimum = master.json(inventory + "extensive").get("objective").getAsDouble();
        assertThat(master.told()).contains("leaves the workers idle");
        assertOptimal(master.json(inventory + "ph --execution " + execution), optimum, 2, 0);
    }

    @ParameterizedTest
    @Order(2)
    @ValueSource(strings = {"nested:blocks=2", "sddp:paths=4"})
    void goesStageByStageAsOneProcessDoes(String solver) throws IOException, InterruptedException {
        Source source = Source.of(Workspace.ROOT.resolve("examples/hydro.sp"))
                .with(Source.Part.DISTRIBUTION, Workspace.ROOT.resolve("examples/hydro.dist"));
        Result alone = Workspace.RECOURSE.solve(
                Workspace.RECOURSE.read(source, warning -> {}).enumerate(),
                Settings.defaults().with(Solver.ROLE, solver).with(Risk.ROLE, "cvar"));
        JsonObject shared = master.json(
                "sp:solve examples/hydro.sp --distribution examples/hydro.dist --risk cvar --solver " + solver);
        assertOptimal(shared, alone.objective(), 2, 0);
        assertThat(shared.get("pivots").getAsLong()).isEqualTo(alone.pivots());
    }

    @ParameterizedTest
    @Order(2)
    @ValueSource(strings = {"facility", "capacity"})
    void searchesIntegerRecourseAsOneProcessDoes(String example) throws IOException, InterruptedException {
        Source source = Source.of(Workspace.ROOT.resolve("examples/" + example + ".sp"))
                .with(Source.Part.DISTRIBUTION, Workspace.ROOT.resolve("examples/" + example + ".dist"));
        Result alone = Workspace.RECOURSE.solve(
                Workspace.RECOURSE.read(source, warning -> {}).sample(Sampling.random(12, 1)),
                Policies.LSHAPED.withGap(0.05));

        JsonObject shared = master.json("sp:solve " + source.model() + " --distribution examples/" + example
                + ".dist --samples 12 --gap 0.05 --solver lshaped");

        assertOptimal(shared, alone.objective(), 2, 0);
        assertThat(shared.get("bound").getAsDouble()).isEqualTo(alone.bound());
    }

    @Test
    @Order(3)
    void analyzesAndEvaluates() throws IOException, InterruptedException {
        JsonObject analysis = master.json("sp:analyze examples/farmer.sp --scenarios examples/farmer.csv");
        assertThat(analysis.get("evpi").getAsDouble()).isCloseTo(7015.56, within(0.2));
        assertThat(analysis.get("vss").getAsDouble()).isCloseTo(1150, within(0.2));
        assertThat(analysis.get("workers").getAsInt()).isEqualTo(2);
        Path plan = Files.writeString(
                folder.resolve("plan.csv"), "name,value\nacres[wheat],170\nacres[corn],80\nacres[beets],250\n");
        assertOptimal(
                master.json("sp:evaluate examples/farmer.sp --scenarios examples/farmer.csv --decision " + plan),
                -108_390,
                2,
                0);
        assertThat(members("share")).containsExactlyInAnyOrder(1L, 2L);
    }

    @ParameterizedTest
    @Order(4)
    @ValueSource(strings = {"synchronous", "asynchronous"})
    void solvesSsn(String execution) throws IOException, InterruptedException {
        assumeTrue(Files.isDirectory(Workspace.SHARED_DATA));
        JsonObject result = master.json("sp:solve " + Workspace.SHARED_DATA.resolve("smps/ssn/ssn.cor") + " --stoch "
                + Workspace.SHARED_DATA.resolve("samples/ssn-1000.sto.gz") + " --gap 1e-2 --execution " + execution);
        assertThat(result.get("status").getAsString()).isEqualTo("optimal");
        assertThat(10.18973985)
                .isBetween(
                        result.get("bound").getAsDouble(),
                        result.get("objective").getAsDouble());
    }

    @Test
    @Order(5)
    void setsAWorkerUpWithTheSameFewBytesForAnySample() throws IOException, InterruptedException {
        List<Long> bytes = new ArrayList<>();
        // The core is sent once, and then kept until others take its place.
        master.json("sp:solve " + NETWORK + "20 --solver lshaped --max-iterations 1");
        for (int samples : new int[] {5000, 20_000}) {
            long before = members("setupBytes").get(0);
            // With one group of all scenarios, the choice that is sent is the same text for both.
            master.json("sp:solve " + NETWORK + samples + " --aggregation full --crash feasible --max-iterations 1");
            bytes.add(members("setupBytes").get(0) - before);
        }
        assertThat(bytes.get(1)).isEqualTo(bytes.get(0)).isBetween(1L, 20_000L);
    }

    @Test
    @Order(6)
    void namesWorkersThatLackAPolicyAndDeploysOnlyWhereAllowed() throws IOException, InterruptedException {
        master.run("sp:deploy " + turnstile.jar);
        master.run(HELD.replace("none", "lines"));
        assertThat(master.told())
                .contains(first.name(), second.name(), "no aggregation named 'turnstile'")
                .doesNotContain("iteration");

        assertThat(master.run("sp:deploy --cluster " + turnstile.jar))
                .contains(first.name() + ": Deployed turnstile.jar", second.name() + ": Not sent")
                .doesNotContain(stranger.name());
        master.run(HELD);
        assertThat(master.told()).contains(second.name()).doesNotContain(first.name());

        Files.copy(turnstile.jar, secondsFolder.resolve("turnstile.jar"));
        master.begin(HELD);
        assertOptimal(master.finishJson(), heldOptimum, 2, 0);
    }

    @Test
    @Order(6)
    void sendsASourceCompiled() throws IOException, InterruptedException {
        assertThat(Launch.of("new", "aggregation", "roots", "--output", folder).exitCode())
                .isZero();
        assertThat(master.run("sp:deploy --cluster " + folder.resolve("Roots.java")))
                .contains(first.name() + ": Deployed Roots.java.jar: aggregation roots", second.name() + ": Not sent");
        Files.writeString(folder.resolve("Roots.java"), "// Saved again.\n", StandardOpenOption.APPEND);
        master.run("sp:cluster");
        assertThat(master.told()).contains(first.name() + ": Replaced Roots.java.jar");
        master.run("sp:undeploy roots");
        master.run("sp:deploy " + folder.resolve("Roots.java"));
        Files.copy(folder.resolve("Roots.java"), secondsFolder.resolve("Roots.java"));
        String solve = "sp:solve " + NETWORK + "8 --aggregation roots";
        assertThat(master.run(solve)).contains("optimal");
        assertThat(master.told()).doesNotContain(first.name(), second.name());

        Files.writeString(folder.resolve("Roots.java"), "// And again.\n", StandardOpenOption.APPEND);
        master.run(solve);
        String stale = " has another version of the aggregation roots.";
        assertThat(master.told()).contains(first.name() + stale, second.name() + stale);
        master.run("sp:deploy --cluster " + folder.resolve("Roots.java"));
        Files.writeString(secondsFolder.resolve("Roots.java"), "// And again.\n", StandardOpenOption.APPEND);
        assertThat(master.run(solve)).contains("optimal");
        assertThat(master.told()).doesNotContain(stale);
        master.run("sp:undeploy roots");
    }

    @Test
    @Order(7)
    void namesTheScenarioAtWhichAWorkerThrew() throws IOException, InterruptedException {
        turnstile.damage();
        master.run(HELD);
        assertThat(master.told()).containsPattern("Worker \\S+ failed at scenario S8: .*out of order");
    }

    @Test
    @Order(8)
    void neverAdmitsAWorkerWithOtherKeys() throws IOException, InterruptedException {
        stranger.awaitTold("same --keys");
        assertThat(stranger.told()).doesNotContain("Joined", "Deployed");
        assertThat(master.json("sp:cluster").get("joined").getAsInt()).isEqualTo(2);
        stranger.close();
    }

    @Test
    @Order(9)
    void givesALateWorkerAShare() throws IOException, InterruptedException {
        hold(first);
        late = start("worker", "--join", address, "--keys", keys, "--threads", 1, "--deploy", turnstile.deployFolder);
        master.awaitTold(late.name() + " joined");
        turnstile.open();
        assertOptimal(master.finishJson(), heldOptimum, 3, 0);
        assertThat(members("bytesReceived")).hasSize(3).allMatch(bytes -> bytes > 0);
    }

    @Test
    @Order(10)
    void survivesAKilledWorker() throws IOException, InterruptedException {
        hold(late);
        late.close();
        turnstile.open();
        assertOptimal(master.finishJson(), heldOptimum, 3, 1);
    }

    @Test
    @Order(11)
    void survivesAFrozenWorkerAndTakesItBack() throws IOException, InterruptedException {
        hold(second);
        second.signal("STOP");
        turnstile.open();
        assertOptimal(master.finishJson(), heldOptimum, 2, 1);
        assertThat(master.told()).contains(second.name() + " is lost: it has not answered");
        second.signal("CONT");
        master.awaitTold(second.name() + " joined");
    }

    @Test
    @Order(12)
    void servesTheNextMasterAfterOneIsKilled() throws IOException, InterruptedException {
        hold(first);
        master.close();
        turnstile.open();
        master = start(
                "shell",
                "--listen",
                address,
                "--wait-for",
                2,
                "--keys",
                keys,
                "--worker-wait",
                1,
                "--deploy",
                turnstile.deployFolder);
        master.begin(HELD);
        assertOptimal(master.finishJson(), heldOptimum, 2, 0);
    }

    @Test
    @Order(13)
    void failsWithItsBestDecisionWhenNoWorkerIsLeft() throws IOException, InterruptedException {
        turnstile.forgetArrivals();
        turnstile.shut();
        master.process.getOutputStream().write((HELD + "\n").getBytes(StandardCharsets.UTF_8));
        master.process.getOutputStream().close();
        turnstile.awaitArrival(first);
        first.close();
        second.close();
        Launch end = master.awaitExit();
        assertThat(end.exitCode()).as(end.err()).isEqualTo(1);
        assertThat(end.err()).contains("No worker has been there for 1 s");
        JsonObject result = new Launch(1, end.out().substring(end.out().lastIndexOf("\n{")), "").json();
        assertThat(result.get("workersLost").getAsInt()).isEqualTo(2);
        assertThat(result.get("objective").getAsDouble())
                .isGreaterThanOrEqualTo(heldOptimum - 1e-6 * Math.abs(heldOptimum));
        assertThat(result.getAsJsonObject("decision").keySet()).isNotEmpty();
    }

    private static ClusterProcess start(Object... arguments) throws IOException {
        ClusterProcess process = new ClusterProcess(folder, arguments);
        STARTED.add(process);
        return process;
    }

    private static Program network(int samples) {
        return Workspace.read(Workspace.NETWORK).sample(Sampling.random(samples, 1));
    }

    /** Starts a solve, and returns when this worker is held in its third round. */
    private static void hold(ClusterProcess worker) throws IOException, InterruptedException {
        turnstile.forgetArrivals();
        turnstile.shut();
        master.begin(HELD);
        turnstile.awaitArrival(worker);
    }

    private static List<Long> members(String key) throws IOException, InterruptedException {
        return master.json("sp:cluster").getAsJsonArray("members").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(member -> member.get(key).getAsLong())
                .toList();
    }

    private static void assertOptimal(JsonObject result, double optimum, int workers, int lost) {
        assertThat(result.get("status").getAsString()).as(master.told()).isEqualTo("optimal");
        assertThat(result.get("objective").getAsDouble()).isCloseTo(optimum, withinPercentage(2e-4));
        assertThat(result.get("workers").getAsInt()).isEqualTo(workers);
        assertThat(result.get("workersLost").getAsInt()).isEqualTo(lost);
    }
}
