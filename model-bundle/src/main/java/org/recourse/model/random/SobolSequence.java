package org.recourse.model.random;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The Sobol sequence, from Joe and Kuo's direction numbers as Commons Math ships them. They load on first use. */
final class SobolSequence {
    static final int DIMENSIONS = 1000;

    private static final String TABLE =
            "/META-INF/commons-math/assets/org/apache/commons/math3/random/new-joe-kuo-6.1000";
    private static final int[][] DIRECTIONS = load();

    private SobolSequence() {}

    /** Returns the first 32 binary digits of a coordinate. */
    static int coordinate(int index, int dimension) {
        int digits = 0;
        for (int gray = index ^ (index >>> 1); gray != 0; gray &= gray - 1) {
            digits ^= DIRECTIONS[dimension][Integer.numberOfTrailingZeros(gray)];
        }
        return digits;
    }

    private static int[][] load() {
        int[][] directions = new int[DIMENSIONS][Integer.SIZE];
        Arrays.setAll(directions[0], bit -> Integer.MIN_VALUE >>> bit);
        try (InputStream table = Objects.requireNonNull(SobolSequence.class.getResourceAsStream(TABLE), TABLE)) {
            List<String> lines = new String(table.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList();
            for (int dimension = 1; dimension < DIMENSIONS; dimension++) {
                extend(lines.get(dimension), directions[dimension]);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return directions;
    }

    /** A line gives the dimension, its polynomial's degree and inner coefficients, and the first numbers. */
    private static void extend(String line, int[] directions) {
        String[] fields = line.strip().split("\\s+", -1);
        int degree = Integer.parseInt(fields[1]);
        int coefficients = Integer.parseInt(fields[2]);
        for (int bit = 0; bit < degree; bit++) {
            directions[bit] = Integer.parseInt(fields[3 + bit]) << (Integer.SIZE - 1 - bit);
        }
        for (int bit = degree; bit < Integer.SIZE; bit++) {
            directions[bit] = directions[bit - degree] ^ (directions[bit - degree] >>> degree);
            for (int back = 1; back < degree; back++) {
                directions[bit] ^= ((coefficients >>> (degree - 1 - back)) & 1) * directions[bit - back];
            }
        }
    }
}
