package org.recourse.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.recourse.api.Recourse;
import org.recourse.api.Settings;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.format.Source;
import org.recourse.api.plugin.Choice;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.Subproblem;
import org.recourse.api.structure.VerticalStructure;

/** One scenario's second stage, solved from its own basis after a step of the first stage near the optimum. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 3, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ResolveBenchmark {
    private static final int SCENARIOS = 100;

    @Param("examples/network/network.cor")
    public String model = "";

    @Param({"simplex", "highs"})
    public String engine = "";

    /** The largest relative change of a coordinate. */
    @Param({"0.02", "0.5"})
    public double step;

    private final @Nullable WarmStart[] starts = new WarmStart[SCENARIOS];
    private final SplittableRandom random = new SplittableRandom(1);
    private Subproblem subproblem;
    private double[] centre;

    public ResolveBenchmark() {}

    @Setup
    public void load() {
        Recourse recourse = Recourse.create();
        Program program =
                recourse.read(Source.of(Path.of(model)), warning -> {}).sample(Sampling.random(SCENARIOS, 1));
        centre = program.decisionValues(
                recourse.solve(program, Settings.defaults().withGap(1e-2)).decision());
        subproblem = Structure.find(recourse.registry(), VerticalStructure.class)
                .build(program.minimizing())
                .open(recourse.registry().select(Engine.ROLE, Choice.parse(engine)));
    }

    @Benchmark
    @OperationsPerInvocation(SCENARIOS)
    public double resolve() {
        subproblem.moveTo(Arrays.stream(centre)
                .map(value -> value * (1 + random.nextDouble(-step, step)))
                .toArray());
        double total = 0;
        for (int scenario = 0; scenario < SCENARIOS; scenario++) {
            subproblem.solve(scenario, starts[scenario], () -> false);
            starts[scenario] = subproblem.save(starts[scenario]);
            total += subproblem.cost();
        }
        return total;
    }

    @TearDown
    public void close() {
        subproblem.close();
    }
}
