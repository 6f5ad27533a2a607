package org.recourse.internal.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some numbers as the key of a map. */
public final class Fingerprint {
    /** The last bits of a number, which are worth 1e-13 of it. */
    private static final int NOISY_BITS = 9;

    private final long[] words;

    private Fingerprint(double[] numbers, int[] labels, int droppedBits) {
        words = new long[numbers.length + labels.length];
        for (int k = 0; k < numbers.length; k++) {
            words[k] = (Double.doubleToLongBits(numbers[k] + 0.0) + ((1L << droppedBits) >> 1)) >> droppedBits;
        }
        for (int k = 0; k < labels.length; k++) {
            words[numbers.length + k] = labels[k];
        }
    }

    public static Fingerprint exact(double[] numbers, int... labels) {
        return new Fingerprint(numbers, labels, 0);
    }

    /** Returns a key that is mostly the same for numbers that differ by rounding, and never for others. */
    public static Fingerprint rounded(double[] numbers, int... labels) {
        return new Fingerprint(numbers, labels, NOISY_BITS);
    }

    public static Fingerprint of(int... labels) {
        return exact(new double[0], labels);
    }

    /** Folds a word into a digest of 64 bits, which any change is all but sure to alter. Strategies store these. */
    public static long digest(long sofar, long word) {
        // The finalizer of SplitMix64, after a step that makes the order count.
        long mixed = sofar * 0x9E3779B97F4A7C15L + word + 1;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }

    public static long digest(long sofar, double[] numbers) {
        return Arrays.stream(numbers)
                .mapToLong(Double::doubleToLongBits)
                .reduce(digest(sofar, numbers.length), Fingerprint::digest);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fingerprint fingerprint && Arrays.equals(words, fingerprint.words);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(words);
    }
}
