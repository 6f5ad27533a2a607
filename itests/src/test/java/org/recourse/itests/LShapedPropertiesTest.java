package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.execution.Execution;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Solver;

class LShapedPropertiesTest {
    private static final Settings LSHAPED = Settings.defaults().with(Solver.ROLE, "lshaped");

    @Property(tries = 2500, seed = "1")
    void agreesWithTheExtensiveFormUnderAnyPolicies(@ForAll long seed) {
        RandomProgram random = new RandomProgram(seed);
        Settings settings = anyPolicies(seed);
        Result result = Workspace.RECOURSE.solve(random.program, settings);
        Promises.check(random, result, settings);
        Statistics.collect(result.status());
        Statistics.coverage(coverage -> {
            coverage.check(Status.OPTIMAL).percentage(share -> share > 30);
            coverage.check(Status.INFEASIBLE).percentage(share -> share > 5);
            coverage.check(Status.UNBOUNDED).percentage(share -> share > 5);
        });
    }

    @Property(tries = 300, seed = "2")
    void agreesOnLargerPrograms(@ForAll long seed) {
        RandomProgram random = new RandomProgram(seed, 5);
        Settings settings = anyPolicies(seed);
        Promises.check(random, Workspace.RECOURSE.solve(random.program, settings), settings);
    }

    @Property(tries = 300, seed = "3")
    void keepsItsPromisesAtALimitOrALooseGap(@ForAll long seed) {
        RandomProgram random = new RandomProgram(seed, 2);
        Settings settings = seed % 2 == 0
                ? anyPolicies(seed).withGap(0.05)
                : anyPolicies(seed).withMaxIterations(1 + Math.floorMod(seed, 3));
        Promises.check(random, Workspace.RECOURSE.solve(random.program, settings), settings);
    }

    @Property(tries = 500, seed = "4")
    void theExtensiveFormPricesItsOwnDecision(@ForAll long seed) {
        RandomProgram random = new RandomProgram(seed, 2);
        Promises.check(random, Promises.extensive(random.program), Settings.defaults());
    }

    @Property(tries = 150, seed = "5")
    void anyNumberOfThreadsGivesTheSerialResult(@ForAll long seed) {
        Program program = new RandomProgram(seed, 4).program;
        Settings settings = anyPolicies(seed);
        assertSame(
                Workspace.RECOURSE.solve(program, settings.with(Execution.ROLE, "serial")),
                Workspace.RECOURSE.solve(
                        program, settings.with(Execution.ROLE, "synchronous").withThreads(3)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"partial", "full", "partial:size=70"})
    void threadsDoNotChangeALargerSolve(String aggregation) {
        Program program = Workspace.read(Workspace.NETWORK).sample(Sampling.random(300, 1));
        Settings settings = LSHAPED.with(Aggregation.ROLE, aggregation).withMaxIterations(6);
        assertSame(
                Workspace.RECOURSE.solve(
                        program, settings.with(Execution.ROLE, "serial").withThreads(1)),
                Workspace.RECOURSE.solve(program, settings.withThreads(4)));
    }

    private static void assertSame(Result serial, Result parallel) {
        assertThat(parallel.status()).isEqualTo(serial.status());
        assertThat(parallel.decision()).isEqualTo(serial.decision());
        assertThat(List.of(parallel.objective(), parallel.bound(), parallel.iterations(), parallel.subproblemSolves()))
                .isEqualTo(List.of(serial.objective(), serial.bound(), serial.iterations(), serial.subproblemSolves()));
    }

    private static Settings anyPolicies(long seed) {
        Random random = new Random(~seed);
        return LSHAPED.with(Regularization.ROLE, pick(random, "none", "trust-region", "trust-region:radius=0.01"))
                .with(Aggregation.ROLE, pick(random, "none", "full", "partial", "partial:size=2", "partial:size=3"))
                .with(Execution.ROLE, pick(random, "serial", "synchronous"))
                .with(Crash.ROLE, pick(random, "expected-value", "sample", "sample:size=2"));
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
