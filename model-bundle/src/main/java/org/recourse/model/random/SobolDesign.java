package org.recourse.model.random;

/** Sobol points under Owen's nested scrambling. Dimensions past the table form a Latin hypercube. */
final class SobolDesign implements CoordinateDesign {
    private final long seed;
    private final int digits;
    private final LatinDesign padding;

    SobolDesign(int size, long seed) {
        this.seed = seed;
        digits = Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
        padding = new LatinDesign(size, seed);
    }

    @Override
    public double coordinate(int scenario, int dimension) {
        if (dimension >= SobolSequence.DIMENSIONS) {
            return padding.coordinate(scenario, dimension);
        }
        long key = Keys.derive(seed, dimension);
        int plain = SobolSequence.coordinate(scenario, dimension);
        long scrambled = 0;
        // Each digit is flipped or not by the digits before it. The leading 1 tells prefixes of unequal length apart.
        long prefix = 1;
        for (int place = 1; place <= digits; place++) {
            long digit = ((long) plain >>> (Integer.SIZE - place)) & 1;
            scrambled |= (digit ^ (Keys.derive(key, prefix) & 1)) << (Long.SIZE - place);
            prefix = 2 * prefix + digit;
        }
        // No two points share all those digits, so scrambling the rest is the same as drawing them.
        return Keys.uniform(scrambled | (Keys.derive(key, prefix) >>> digits));
    }
}
