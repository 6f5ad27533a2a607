package org.recourse.policy.crash;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.SolveContext;

/** The {@code sample} crash. The sample is solved with the defaults, so a large one starts from a sample in turn. */
@Component
public final class SampleCrash implements Crash {
    private static final int SHRINKAGE = 6;

    private static final Option<Integer> SIZE =
            Option.integer("size", 1, Integer.MAX_VALUE, "Scenarios in the sample. Otherwise a sixth of them.");

    public SampleCrash() {}

    @Override
    public String name() {
        return "sample";
    }

    @Override
    public String summary() {
        return "Starts from a good decision for a sample of the scenarios.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SIZE);
    }

    @Override
    public Optional<double[]> start(Program program, Options options, SolveContext context) {
        int count = program.scenarios().count();
        int size = Math.min(count, options.getOrChoose(SIZE, Math.max(1, count / SHRINKAGE)));
        // A sample's optimum is only near the true one, so it need not be found precisely.
        double gap = Math.max(1e-4, context.settings().gap());
        return context.solveAuxiliary(sample(program, size, context.settings().seed()), gap)
                .feasibleDecision();
    }

    /** Draws one scenario from each of several equal slices of the cumulative probability. */
    private static Program sample(Program program, int size, long seed) {
        Scenarios scenarios = program.scenarios();
        SplittableRandom random = new SplittableRandom(seed);
        int[] chosen = new int[size];
        double[] weights = new double[size];
        int distinct = 0;
        int scenario = 0;
        double cumulative = scenarios.probability(0);
        for (int slice = 0; slice < size; slice++) {
            double level = (slice + random.nextDouble()) / size;
            while (cumulative <= level && scenario + 1 < scenarios.count()) {
                cumulative += scenarios.probability(++scenario);
            }
            if (distinct == 0 || chosen[distinct - 1] != scenario) {
                chosen[distinct++] = scenario;
            }
            weights[distinct - 1]++;
        }
        return program.restrictedTo(Arrays.copyOf(chosen, distinct), Arrays.copyOf(weights, distinct));
    }
}
