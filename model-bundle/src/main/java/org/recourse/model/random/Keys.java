package org.recourse.model.random;

import org.apache.commons.rng.core.source64.SplitMix64;

/** Random bits that are a function of where they are needed, so that no state passes from one draw to the next. */
final class Keys {
    private Keys() {}

    /** Returns bits that look independent of those for any other key or number, however near. */
    static long derive(long key, long number) {
        return new SplitMix64(new SplitMix64(key).nextLong() + number).nextLong();
    }

    /** Returns the middle of one of 2^52 cells, which is never 0 or 1, where a quantile may be infinite. */
    static double uniform(long bits) {
        return ((bits >>> 12) + 0.5) * 0x1p-52;
    }
}
