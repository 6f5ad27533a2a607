package org.recourse.model.random;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;

/** Equally likely draws. A scenario is drawn anew whenever it is asked for, unless drawing is slow. */
final class SampledScenarios implements Scenarios {
    private static final long CACHE_BYTES = 128L << 20;
    private static final int BYTES_PER_ARRAY = 24;

    private final Factor[] factors;
    private final int width;
    private final int count;
    private final Design design;

    /** The first scenarios, as many as fit. Threads that race to fill one compute the same values. */
    private final AtomicReferenceArray<double @Nullable []> cache;

    private SampledScenarios(List<Factor> factors, int width, Sampling sampling) {
        this.factors = factors.toArray(new Factor[0]);
        this.width = width;
        count = sampling.size();
        design = Design.of(sampling);
        long budget = factors.stream().anyMatch(Factor::isSlow)
                ? Math.min(CACHE_BYTES, Runtime.getRuntime().maxMemory() / 8)
                : 0;
        cache = new AtomicReferenceArray<>((int)
                Math.min(count, budget / ((long) Double.BYTES * width + BYTES_PER_ARRAY)));
    }

    static Scenarios draw(String origin, List<Factor> factors, int width, int stageCount, Sampling sampling) {
        if (stageCount > 2) {
            throw new InputException(origin + ": A problem with " + stageCount + " stages cannot be sampled, because"
                    + " independent draws would let the second stage see the whole future. Leave out --samples, and"
                    + " give a tree of scenarios that is small enough to list.");
        }
        return new SampledScenarios(factors, width, sampling);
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
    public void values(int scenario, double[] into) {
        boolean cacheable = scenario < cache.length();
        double[] cached = cacheable ? cache.get(scenario) : null;
        if (cached != null) {
            System.arraycopy(cached, 0, into, 0, width);
            return;
        }
        DoubleSupplier uniforms = design.point(scenario);
        for (Factor factor : factors) {
            factor.draw(uniforms, into);
        }
        if (cacheable) {
            cache.set(scenario, Arrays.copyOf(into, width));
        }
    }
}
