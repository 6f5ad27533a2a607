package org.recourse.model.random;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.program.Recipe;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;

/**
 * A tree of equally likely draws. Each node has its own sample of branches into the next stage that reveals anything,
 * so no stage sees a later one's outcome. A scenario is drawn anew whenever it is asked for, unless drawing is slow.
 */
final class SampledScenarios implements Scenarios {
    private static final int MOST_PATHS = 10_000_000;
    private static final long CACHE_BYTES = 128L << 20;
    private static final int BYTES_PER_ARRAY = 24;

    /** One branch would be a plan that knows the future, so it is never advised. */
    private static final String NO_TREE =
            "Even a tree of two branches is too large. Use solve without --samples, which lists no paths.";

    private final Factor[] factors;
    private final int width;
    private final Sampling sampling;
    private final int[] scenariosPerNode;
    private final int count;

    /** The first scenarios, as many as fit. Threads that race to fill one compute the same values. */
    private final AtomicReferenceArray<double @Nullable []> cache;

    SampledScenarios(String origin, List<Factor> factors, int width, int stageCount, Sampling sampling) {
        this.factors = factors.toArray(new Factor[0]);
        this.width = width;
        this.sampling = sampling;
        BitSet branching = branching(factors, stageCount);
        requireRoom(origin, branching.cardinality(), sampling.size());
        scenariosPerNode = new int[Math.max(2, stageCount)];
        scenariosPerNode[scenariosPerNode.length - 1] = 1;
        for (int stage = scenariosPerNode.length - 1; stage > 0; stage--) {
            scenariosPerNode[stage - 1] = scenariosPerNode[stage] * (branching.get(stage) ? sampling.size() : 1);
        }
        count = scenariosPerNode[0];
        long budget = factors.stream().anyMatch(Factor::isSlow)
                ? Math.min(CACHE_BYTES, Runtime.getRuntime().maxMemory() / 8)
                : 0;
        cache = new AtomicReferenceArray<>((int)
                Math.min(count, budget / ((long) Double.BYTES * width + BYTES_PER_ARRAY)));
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public double probability(int scenario) {
        return 1.0 / count;
    }

    @Override
    public int leader(int scenario, int stage) {
        return scenario - scenario % scenariosPerNode[stage];
    }

    @Override
    public void values(int scenario, double[] into) {
        boolean cacheable = scenario < cache.length();
        double[] cached = cacheable ? cache.get(scenario) : null;
        if (cached != null) {
            System.arraycopy(cached, 0, into, 0, width);
            return;
        }
        Uniforms uniforms = uniforms(scenario);
        for (Factor factor : factors) {
            factor.draw(uniforms, into);
        }
        if (cacheable) {
            cache.set(scenario, Arrays.copyOf(into, width));
        }
    }

    @Override
    public Optional<Recipe> recipe() {
        return DrawFactory.recipe(Arrays.asList(factors), width, scenariosPerNode.length, sampling);
    }

    private Uniforms uniforms(int scenario) {
        if (scenariosPerNode.length == 2) {
            DoubleSupplier point = Design.of(sampling, sampling.seed()).point(scenario);
            return stage -> point.getAsDouble();
        }
        DoubleSupplier[] points = new DoubleSupplier[scenariosPerNode.length];
        for (int stage = 1; stage < points.length; stage++) {
            long nodeSeed = Keys.derive(Keys.derive(sampling.seed(), stage), scenario / scenariosPerNode[stage - 1]);
            int branch = scenario % scenariosPerNode[stage - 1] / scenariosPerNode[stage];
            points[stage] = Design.of(sampling, nodeSeed).point(branch);
        }
        return stage -> points[stage].getAsDouble();
    }

    /** Says how to sample a distribution that cannot be listed. */
    static String advice(List<Factor> factors, int stageCount) {
        if (stageCount <= 2) {
            return "Draw a sample with --samples N.";
        }
        return Math.pow(2, branching(factors, stageCount).cardinality()) > MOST_PATHS
                ? NO_TREE
                : "Draw a tree with --samples N, which gives each node N branches. Only solve needs no list of paths.";
    }

    private static BitSet branching(List<Factor> factors, int stageCount) {
        BitSet branching = new BitSet();
        factors.forEach(factor -> factor.revealingStages(stageCount)
                .filter(stage -> stage > 0 && stage < stageCount)
                .forEach(branching::set));
        if (branching.isEmpty()) {
            branching.set(Math.max(1, stageCount - 1));
        }
        return branching;
    }

    private static void requireRoom(String origin, int levels, int size) {
        if (levels > 1 && Math.pow(size, levels) > MOST_PATHS) {
            int most = (int) (Math.pow(MOST_PATHS, 1.0 / levels) + 1e-9);

            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: %d branches at each of %d stages make more than %,d scenarios. %s",
                    origin,
                    size,
                    levels,
                    MOST_PATHS,
                    most > 1
                            ? "Use --samples " + most
                                    + " or less. Better for solve is --stage-samples N, or no sample at all."
                            : NO_TREE));
        }
    }
}
