package org.recourse.model.random;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** Independent uniform points. Each scenario has a generator of its own, so that any worker can draw any scenario. */
final class RandomDesign implements Design {
    private final long firstKey;
    private final long secondKey;

    RandomDesign(long seed) {
        // Scrambling the seed first keeps seed + 1 from giving the same sample moved along by one scenario.
        SplitMix64 keys = new SplitMix64(seed);
        firstKey = keys.nextLong();
        secondKey = keys.nextLong();
    }

    @Override
    public DoubleSupplier point(int scenario) {
        XoRoShiRo128PlusPlus generator = new XoRoShiRo128PlusPlus(
                new SplitMix64(firstKey + scenario).nextLong(), new SplitMix64(secondKey + scenario).nextLong());
        return () -> Keys.uniform(generator.nextLong());
    }
}
