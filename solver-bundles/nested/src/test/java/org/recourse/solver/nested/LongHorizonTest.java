package org.recourse.solver.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.api.Conflict;
import org.recourse.api.InputException;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.CutSelector;
import org.recourse.api.staged.PathSampling;
import org.recourse.api.staged.Simulation;
import org.recourse.api.staged.StageResult;
import org.recourse.api.staged.Stopping;
import org.recourse.api.staged.StoppingRule;
import org.recourse.fixtures.Fakes;
import org.recourse.fixtures.Promises;
import org.recourse.fixtures.Shop;
import org.recourse.fixtures.Workspace;

/** Programs whose paths cannot be listed, and what can be done with a strategy. */
class LongHorizonTest {
    private static final Settings EXACT = Settings.defaults().withGap(1e-10);

    @TempDir
    Path folder;

    @Test
    void provesAnOptimumOver1e18PathsWhoseStatesRecur() throws IOException {
        Result result = Workspace.RECOURSE.solve(read(Shop.MODEL, Shop.DEMAND).staged(), EXACT);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(390, within(1e-6));
        assertThat(result.scenarios()).isZero();
        assertThat(result.history()).allMatch(round -> round.bound() >= 0);
        StageResult week = result.strategy()
                .orElseThrow()
                .decide(7, Map.of("stock[6]", 12.5, "order[6]", 10.0, "demand[7]", 17.0));
        assertThat(week.values().get("order[7]")).isCloseTo(24.5, within(1e-9));
        assertThat(week.cost()).isCloseTo(5.5, within(1e-9));
        assertThatThrownBy(() -> result.strategy().orElseThrow().decide(7, Map.of("demand[7]", 17.0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("[6]");
    }

    @Test
    void keepsTheStatesFewWhenASumIsWrittenOut() throws IOException {
        String written = Shop.MODEL.replace(
                "stock[t - 1] + order[t - 1] - demand[t]", "sum(s in 2..t) order[s - 1] - sum(s in 2..t) demand[s]");
        Result result = Workspace.RECOURSE.solve(read(written, Shop.DEMAND).staged(), EXACT);
        assertThat(result.objective()).isCloseTo(390, within(1e-6));
        assertThat(result.strategy().orElseThrow().text().lines().filter(line -> line.startsWith("future")))
                .allMatch(line -> line.split(" ").length <= 4);
    }

    /**
     * With the worst third of the outcomes alone, a week costs the larger of stock − 10 and 3·(30 − stock): 15 at 25.
     */
    @Test
    void nestsAMeasureOfRiskOverAllStages() throws IOException {
        Result result =
                Workspace.RECOURSE.solve(read(Shop.MODEL, Shop.DEMAND).staged(), EXACT.with(Risk.ROLE, "worst-case"));
        assertThat(result.objective()).isCloseTo(39 * 15, within(1e-6));
        assertThat(result.decision().get("order[1]")).isCloseTo(25, within(1e-6));
    }

    /** The inflow's mean is 2 − 2^(1 − t), so its sum over the stages is known in closed form. */
    @Test
    void estimatesACostThatCannotBeEvaluated() throws IOException {
        Program program = read("""
                stage 1
                  var buy[1] >= 0
                  let flow[1] = 1
                stage t in 2..30
                  uncertain shock[t]
                  let flow[t] = flow[t - 1] / 2 + shock[t]
                  var buy[t] >= flow[t]
                  minimize buy[t]
                """, "for t in 2..30: shock[t] ~ discrete([0.1, 0.7, 1.3, 1.9])")
                .staged();
        Settings sampling = Settings.defaults().with(Solver.ROLE, "sddp:inner=0");
        Result result = Workspace.RECOURSE.solve(program, sampling);
        double optimum = 58 - 1 + Math.pow(2, -29);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.bound()).isCloseTo(optimum, within(1e-9));
        assertThat(result.interval().orElseThrow().contains(optimum)).isTrue();
        Result stopped = Workspace.RECOURSE.solve(program, sampling.withMaxIterations(1));
        assertThat(stopped.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(stopped.interval().orElseThrow().middle()).isCloseTo(optimum, within(1.0));
    }

    @Test
    void provesAVerdictWithoutListingPaths() throws IOException {
        Result starved = Workspace.RECOURSE.solve(
                read(Shop.MODEL + "  owed[t] <= 0\n  cap[t]: order[t] <= 25\n  order[1] <= 60\n", Shop.DEMAND)
                        .staged());
        assertThat(starved.status()).as("%s", starved.message()).isEqualTo(Status.INFEASIBLE);
        assertThat(starved.conflicts())
                .flatMap(Conflict::constraints)
                .contains("cap[2]")
                .anyMatch(name -> name.startsWith("split"));
        Result endless = Workspace.RECOURSE.solve(
                read(Shop.MODEL.replace("minimize over[t]", "minimize -0.5 * over[t]"), Shop.DEMAND)
                        .staged());
        assertThat(endless.status()).as("%s", endless.message()).isEqualTo(Status.UNBOUNDED);
    }

    /** Twenty-one high demands in a row empty any stock, and no sample holds such a run. */
    @Test
    void findsARareRunThatIsInfeasible() throws IOException {
        Program program = read("""
                stage 1
                  var stock[1] >= 0, <= 40
                stage t in 2..60
                  uncertain demand[t]
                  var make[t] >= 0, <= 8
                  var stock[t] >= 0, <= 40
                  minimize make[t] - stock[t]
                  stock[t] <= stock[t - 1] + make[t] - demand[t]
                """, "for t in 2..60: demand[t] ~ discrete([1.3, 10], [0.95, 0.05])")
                .staged();
        assertThat(Workspace.RECOURSE
                        .solve(program, Settings.defaults().withGap(0.01))
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    /** The chain stays at 1 or falls to 3 for good, so the mean in stage t is 3 − 2·0.999^(t − 2). */
    @Test
    void takesAThousandStagesOfAChain() throws IOException {
        Program program = read("""
                stage 1
                  var buy[1] >= 0
                stage t in 2..1000
                  uncertain need[t]
                  var buy[t] >= need[t]
                  minimize buy[t]
                """, """
                need[2] ~ discrete([1, 3], [1, 0])
                for t in 3..1000: need[t] ~ discrete([1, 3], if need[t - 1] = 1 then [0.999, 0.001] else [0, 1])
                """).staged();
        Result result = Workspace.RECOURSE.solve(program, Settings.defaults().with(Solver.ROLE, "sddp"));
        assertThat(result.objective()).isCloseTo(3 * 999 - 2000 * (1 - Math.pow(0.999, 999)), withinPercentage(1e-4));
    }

    @Test
    void doesNotCarryALimitThatStandsForNone() throws IOException {
        Program program = read("""
                stage 1
                  var own >= 0
                stage 2
                  uncertain cap
                stage 3
                  var cheap, dear >= 0
                  minimize cheap + 4 * dear
                  cheap <= cap
                  cheap + dear >= 5
                """, "cap ~ discrete([3, 1e30])").staged();
        assertThat(Workspace.RECOURSE
                        .solve(program, Settings.defaults().with(Solver.ROLE, "nested"))
                        .objective())
                .isCloseTo(8, within(1e-9));
    }

    /** The worse half is one of the two likely outcomes, which cost 15 each at a stock of 25. */
    @Test
    void keepsTheRiskOfTwoStagesWhoseNumbersAreExtreme() throws IOException {
        Program program = read(
                        Shop.MODEL.replace("T = 40", "T = 2"),
                        "demand[2] ~ discrete([10, 30, 50], [0.5, 0.499999999, 1e-9])")
                .staged();
        Result result = Workspace.RECOURSE.solve(
                program,
                Settings.defaults().with(Risk.ROLE, "cvar:level=0.5,weight=1").withStrategy());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(15, within(1e-5));
    }

    @Test
    void aLimitEndsTheLayoutOfAHugeTree() throws IOException {
        Program tree = read(Shop.MODEL.replace("T = 40", "T = 22"), Shop.DEMAND).sample(Sampling.random(2, 1));
        Result result = Workspace.RECOURSE.solve(
                tree, Settings.defaults().withStrategy().withTimeLimit(Duration.ZERO));
        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    }

    @Test
    void namesWhatItCannotHandle() throws IOException {
        Problem entangled =
                read(Shop.MODEL.replace("3 * owed[t]", "(sum(s in 2..t) demand[s]) * owed[t]"), Shop.DEMAND);
        assertThatThrownBy(entangled::staged)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'demand[2]'", "Markov chain");
        Problem continuous = read(Shop.MODEL, "for t in 2..T: demand[t] ~ uniform(10, 30)");
        assertThatThrownBy(continuous::staged).hasMessageContaining("--stage-samples");
        Program whole = read(Shop.MODEL.replace("owed[t] >= 0", "owed[t] >= 0, integer"), Shop.DEMAND)
                .staged();
        // The first order need not be whole, and then no later stock can be.
        assertThat(Workspace.RECOURSE.solve(whole).message().orElseThrow()).contains("no integer-feasible decision");
        Result relaxed = Workspace.RECOURSE.solve(whole, EXACT.withRelaxation());
        assertThat(relaxed.objective()).isCloseTo(390, within(1e-6));
        assertThat(Workspace.RECOURSE
                        .strategy(whole, relaxed.strategy().orElseThrow().text())
                        .isRelaxed())
                .isTrue();
        assertThatThrownBy(() -> Workspace.RECOURSE.analyze(whole)).hasMessageContaining("too many");
        assertThatThrownBy(() ->
                        Workspace.RECOURSE.solve(whole, Settings.defaults().with(Solver.ROLE, "extensive")))
                .hasMessageContaining("sddp");
    }

    /** Under a uniform demand the best stock is 25, and a week costs 7.5. */
    @Test
    void judgesASampledStrategyOnTheTrueDistribution() throws IOException {
        Problem problem = read(Shop.MODEL, "for t in 2..T: demand[t] ~ uniform(10, 30)");
        Result result = Workspace.RECOURSE.solve(
                problem.sampleStages(new Sampling(40, 3, Sampling.Method.LHS)),
                Settings.defaults().withGap(1e-3));
        Strategy loaded = Workspace.RECOURSE.strategy(
                problem, result.strategy().orElseThrow().text());
        Set<Double> costs = new HashSet<>();
        Simulation simulation = loaded.simulate(
                500, Settings.defaults(), path -> costs.add(path.stages().get(1).cost()));
        assertThat(costs).hasSize(500);
        assertThat(simulation.mean()).isCloseTo(39 * 7.5, withinPercentage(2));
    }

    @Test
    void theIntervalOfASimulationHoldsTheTrueCost() {
        Program hydro = hydro().enumerate();
        double optimum = Promises.extensive(hydro).objective();
        Strategy strategy = Workspace.RECOURSE
                .solve(hydro, Settings.defaults().withStrategy())
                .strategy()
                .orElseThrow();
        long held = IntStream.range(0, 200)
                .filter(seed -> strategy.simulate(1000, Settings.defaults().withSeed(seed), path -> {})
                        .interval()
                        .contains(optimum))
                .count();
        System.out.println("The interval held in " + held + " of 200 seeds.");
        assertThat(held).isBetween(184L, 199L);
    }

    @Test
    void aSavedStrategyDecidesAlikeAndOnlyForItsModel() throws IOException {
        Problem problem = read(Shop.MODEL, Shop.DEMAND);
        Strategy made = Workspace.RECOURSE
                .solve(problem.staged(), Settings.defaults().withMaxIterations(2))
                .strategy()
                .orElseThrow();
        String text = made.text();
        assertThat(decisions(Workspace.RECOURSE.strategy(problem, text.replace("\n", "\r\n")), 1))
                .isEqualTo(decisions(made, 2));
        for (Problem other : List.of(
                read(Shop.MODEL.replace("3 *", "4 *"), Shop.DEMAND),
                read(Shop.MODEL, Shop.DEMAND.replace("30", "31")))) {
            assertThatThrownBy(() -> Workspace.RECOURSE.strategy(other, text)).hasMessageContaining("another model");
        }
        assertThatThrownBy(() -> Workspace.RECOURSE.strategy(problem, text.substring(0, text.length() / 2)))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> Workspace.RECOURSE.strategy(problem, text.replaceFirst("strategy 2", "strategy 3")))
                .hasMessageContaining("later");
    }

    @Test
    void takesAStrangersPoliciesAndBlamesTheirFaults() throws IOException {
        Program program = read(Shop.MODEL, Shop.DEMAND).staged();
        List<Double> bounds = new ArrayList<>();
        StoppingRule rule =
                bound -> bounds.add(bound) && bounds.size() < 7 ? StoppingRule.Advice.GO_ON : StoppingRule.Advice.CHECK;
        CutSelector newest = (cut, state) -> new BitSet();
        Supplier<double[]> lost = () -> new double[] {Double.NaN};
        Recourse recourse = Fakes.with(
                Fakes.of(Stopping.class, Map.of("create", any -> rule)),
                Fakes.of(CutSelection.class, Map.of("create", any -> newest)),
                Fakes.of(PathSampling.class, Map.of("create", any -> lost)));
        assertThat(recourse.solve(program, Settings.defaults().with(Stopping.ROLE, "fake"))
                        .iterations())
                .isGreaterThanOrEqualTo(7)
                .isEqualTo(bounds.size());
        Result forgetful = recourse.solve(
                program, Settings.defaults().with(CutSelection.ROLE, "fake").withMaxIterations(10));
        assertThat(forgetful.bound()).isLessThan(390);
        assertThat(recourse.solve(program, Settings.defaults().with(PathSampling.ROLE, "fake"))
                        .message()
                        .orElseThrow())
                .contains("path-sampling 'fake'");
    }

    @Test
    void warnsOfATreeThatStopsBranching() throws IOException {
        Path fan = Files.writeString(folder.resolve("fan.csv"), "demand[2],demand[3]\n100,80\n200,220\n");
        List<String> warnings = new ArrayList<>();
        for (Path scenarios : List.of(Workspace.ROOT.resolve("examples/inventory.csv"), fan)) {
            Workspace.RECOURSE.read(
                    Source.of(Workspace.ROOT.resolve("examples/inventory.sp")).with(Source.Part.SCENARIOS, scenarios),
                    warnings::add);
        }
        assertThat(warnings).singleElement().asString().contains("stage 3", "'demand[3]'");
    }

    private static List<Map<String, Double>> decisions(Strategy strategy, int threads) {
        List<Map<String, Double>> all = new ArrayList<>();
        strategy.simulate(
                150,
                Settings.defaults().withThreads(threads),
                path -> path.stages().forEach(stage -> all.add(stage.values())));
        return all;
    }

    private static Problem hydro() {
        Path examples = Workspace.ROOT.resolve("examples");
        return Workspace.RECOURSE.read(
                Source.of(examples.resolve("hydro.sp")).with(Source.Part.DISTRIBUTION, examples.resolve("hydro.dist")),
                warning -> {});
    }

    private Problem read(String model, String distribution) throws IOException {
        Source source = Source.of(Files.writeString(folder.resolve("model.sp"), model));
        return Workspace.RECOURSE.read(
                source.with(Source.Part.DISTRIBUTION, Files.writeString(folder.resolve("model.dist"), distribution)),
                warning -> {});
    }
}
