package org.recourse.model.random;

/** A Latin hypercube whose permutations are computed, not stored, so that its size costs no memory. */
final class LatinDesign implements CoordinateDesign {
    private static final int ROUNDS = 6;
    private static final int ROTATION = -1;
    private static final int JITTER = -2;

    private final int size;
    private final long seed;
    private final int halfBits;

    LatinDesign(int size, long seed) {
        this.size = size;
        this.seed = seed;
        halfBits = (Integer.SIZE - Integer.numberOfLeadingZeros(size - 1) + 1) / 2;
    }

    @Override
    public double coordinate(int scenario, int dimension) {
        long key = Keys.derive(seed, dimension);
        // A random rotation makes each stratum equally likely, whatever the quality of the permutation.
        long stratum = (permute(scenario, key) + Long.remainderUnsigned(Keys.derive(key, ROTATION), size)) % size;
        double jitter = Keys.uniform(Keys.derive(Keys.derive(key, JITTER), scenario));
        return Math.max(0x1p-53, Math.min(1 - 0x1p-53, (stratum + jitter) / size));
    }

    /** A Feistel network permutes a power of four, and is applied again until it lands below the size. */
    private long permute(int scenario, long key) {
        long mask = (1L << halfBits) - 1;
        long value = scenario;
        do {
            for (int round = 0; round < ROUNDS; round++) {
                long low = value & mask;
                value = (low << halfBits) | (((value >>> halfBits) ^ Keys.derive(key, low * ROUNDS + round)) & mask);
            }
        } while (value >= size);
        return value;
    }
}
