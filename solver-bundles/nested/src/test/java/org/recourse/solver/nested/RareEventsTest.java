package org.recourse.solver.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.solver.Solver;
import org.recourse.fixtures.Workspace;

/** SDDP on events that no sample of paths would hold. */
class RareEventsTest {
    /** The seeds run through the kinds of event, which are six. */
    private static final int PROGRAMS = Integer.getInteger("recourse.rare", 6);

    private static final Settings LOOSE = Settings.defaults().withGap(0.01).with(Solver.ROLE, "sddp:inner=0");

    /** A disaster follows an alert, which has a probability of 1e-4 in each week. The stock keeps the paths apart. */
    private static final String INSURANCE = """
            stage 1
              var insure >= 0, <= 1
              let stock[1] = 0
              minimize 10 * insure
            stage t in 2..24
              uncertain state[t], e[t]
              var buy[t], loss[t] >= 0
              let stock[t] = 0.9 * stock[t - 1] + e[t]
              buy[t] >= stock[t]
              loss[t] >= (if state[t] = 2 then 1 else 0) - insure
              minimize buy[t] + 1000000 * loss[t]
            """;

    private static final String ALERTS = """
            state[2] ~ discrete([0, 1, 2], [0.9999, 0.0001, 0])
            for t in 3..24: state[t] ~ discrete([0, 1, 2], if state[t - 1] = 1 then [0, 0, 1] else [0.9999, 0.0001, 0])
            for t in 2..24: e[t] ~ discrete([1, 2, 4])
            """;

    /** The stock's mean in stage t is 70/3 · (1 − 0.9^(t − 1)). */
    private static final double PURCHASES = 70.0 / 3 * (23 - 9 * (1 - Math.pow(0.9, 23)));

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void theIntervalHoldsTheStrategysTrueCost() throws IOException {
        int held = 0;
        int answered = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            RareProgram rare = RareProgram.of(seed);
            Result result = solve(
                    rare.model(), rare.distribution(), LOOSE.withSeed(seed).withMaxIterations(3000));
            assertThat(result.bound()).as("%d: %s", seed, rare).isLessThan(rare.optimum() * (1 + 1e-5));
            if (result.status() == Status.CONVERGED) {
                double cost = rare.trueCost(result);
                assertThat(result.objective()).as("%d: %s", seed, rare).isCloseTo(cost, within(3 * 0.01 * cost));
                answered++;
                held += result.interval().orElseThrow().contains(cost) ? 1 : 0;
            }
        }
        System.out.println(answered + " of " + PROGRAMS + " converged, and the interval held in " + held + ".");
        assertThat(answered).isGreaterThan(PROGRAMS * 95 / 100);
        assertThat(held * 100).isGreaterThanOrEqualTo(92 * answered);
    }

    /** Three rivers and the dike's height are four states. */
    @Test
    void theInnerBoundCountsWhatIsRare() throws IOException {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            RareProgram rare = RareProgram.of(seed);
            Result result = solve(rare.model(), rare.distribution(), LOOSE.with(Solver.ROLE, "sddp:inner=4"));
            assertThat(result.status()).as("%d: %s", seed, rare).isEqualTo(Status.OPTIMAL);
            assertThat(rare.optimum()).isBetween(result.bound() * (1 - 1e-5), result.objective() * (1 + 1e-5));
        }
    }

    @Test
    void insuresAgainstARareStateOfAChain() throws IOException {
        Result result = solve(INSURANCE, ALERTS, LOOSE);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.decision().get("insure")).isCloseTo(1, within(1e-9));
        assertThat(result.objective()).isCloseTo(10 + PURCHASES, within(1e-6));
        assertThat(warnings).isEmpty();
    }

    /** Alerts come in 22 weeks, each with a probability between 0.9999e-4 and 1e-4. */
    @Test
    void aStoppedSolveCountsWhatItHasNotLearnt() throws IOException {
        Result result = solve(INSURANCE, ALERTS, LOOSE.withMaxIterations(1));
        assertThat(result.decision().get("insure")).isZero();
        assertThat(result.interval().orElseThrow().contains(2200 + PURCHASES)).isTrue();
    }

    /** Stock moves between two depots, which hides their sum. That rises in the 4% of weeks without a move. */
    @Test
    void findsARunThatNoSingleStateShows() throws IOException {
        String depots = """
                stage 1
                  var fee >= 100
                  let a[1] = 0
                  let b[1] = 0
                  minimize fee
                stage t in 2..24
                  uncertain move[t]
                  var loss[t] >= 0
                  let a[t] = a[t - 1] + move[t] * (1 + 1 / t) + (if move[t] = 0 then 1 else 0)
                  let b[t] = b[t - 1] - move[t] * (1 + 1 / t)
                  loss[t] >= (if t = 24 then 1 else 0) * (a[t] + b[t] - 6)
                  minimize 0.1 * a[t] + 1000000 * loss[t]
                """;
        double cost = 100 + 0.1 * 0.04 * 23 * 24 / 2;
        double binomial = Math.pow(0.96, 23);
        for (int weeks = 1; weeks <= 23; weeks++) {
            binomial *= (24.0 - weeks) / weeks * 0.04 / 0.96;
            cost += 1e6 * binomial * Math.max(0, weeks - 6);
        }
        Result result = solve(depots, "for t in 2..24: move[t] ~ discrete([-3, 0, 3], [0.48, 0.04, 0.48])", LOOSE);
        assertThat(result.objective()).isCloseTo(cost, within(0.01 * cost));
        result.strategy().orElseThrow().simulate(100, LOOSE.onWarning(warnings::add), path -> {});
        assertThat(warnings).singleElement().asString().contains("true mean is no better than 12");
    }

    @Test
    void findsARareStateThatIsInfeasible() throws IOException {
        String model = INSURANCE.replace("<= 1\n", "<= 0.5\n") + "  loss[t] <= 0\n";
        assertThat(solve(model, ALERTS, LOOSE).status()).isEqualTo(Status.INFEASIBLE);
    }

    /** Each policy sold earns 10, and its claims cost 2,200. */
    @Test
    void findsARareStateThatBlocksARay() throws IOException {
        String model = INSURANCE
                .replace("insure >= 0, <= 1", "sell >= 0")
                .replace("10 * insure", "-10 * sell")
                .replace("- insure", "* sell");
        Result result = solve(model, ALERTS, LOOSE);
        assertThat(result.decision().get("sell")).isZero();
        assertThat(result.objective()).isCloseTo(PURCHASES, within(1e-6));
    }

    /** The stock stays below 40. If the losses add to it, its range has no end and proves nothing. */
    @Test
    void saysWhereFeasibilityIsOnlySampled() throws IOException {
        String capped = INSURANCE + "  buy[t] <= 40\n";
        assertThat(solve(capped, ALERTS, LOOSE).status()).isEqualTo(Status.CONVERGED);
        assertThat(warnings).isEmpty();
        Result sampled = solve(capped.replace("+ e[t]", "+ e[t] + loss[t]"), ALERTS, LOOSE);
        assertThat(sampled.status()).isEqualTo(Status.CONVERGED);
        assertThat(sampled.warnings())
                .isEqualTo(warnings)
                .singleElement()
                .asString()
                .startsWith("Feasibility is known only on the sampled paths");
    }

    /** The valley can always spill or buy back. What reaches its lower dam is a sum, which rounding puts below 0. */
    @Test
    void roundingIsNoRareInfeasibility() {
        Source source = Source.of(Workspace.ROOT.resolve("examples/valley.sp"))
                .with(Source.Part.DISTRIBUTION, Workspace.ROOT.resolve("examples/valley.dist"));
        Program program = Workspace.RECOURSE.read(source, warning -> {}).sampleStages(Sampling.random(3, 1));
        Result result = Workspace.RECOURSE.solve(program, LOOSE.withMaxIterations(3));
        assertThat(result.interval()).isPresent();
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aSimulationSaysWhatItsPathsLeaveOut() throws IOException {
        solve(INSURANCE, ALERTS, LOOSE)
                .strategy()
                .orElseThrow()
                .simulate(100, LOOSE.onWarning(warnings::add), path -> {});
        assertThat(warnings).singleElement().asString().contains("probability of only", "100 paths");
    }

    private Result solve(String model, String distribution, Settings settings) throws IOException {
        Source source = Source.of(Files.writeString(folder.resolve("model.sp"), model))
                .with(Source.Part.DISTRIBUTION, Files.writeString(folder.resolve("model.dist"), distribution));
        Program program = Workspace.RECOURSE.read(source, warning -> {}).staged();
        return Workspace.RECOURSE.solve(program, settings.onWarning(warnings::add));
    }
}
