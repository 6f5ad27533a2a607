package org.recourse.engine.simplex;

import java.util.Arrays;

/** Chooses scale factors that bring a matrix's entries near 1. They are powers of two, so scaling rounds nothing. */
final class Scaling {
    private static final int PASSES = 4;
    private static final int MAX_COLUMN_EXPONENT = 30;

    /** Entries this far below their row's largest are mostly rounding noise, and must not steer the scales. */
    private static final double NEGLIGIBLE = 1e-11;

    private Scaling() {}

    /** Returns column scales that even out the geometric means of rows and columns. */
    static double[] ofColumns(PackedLines rows, int columnCount) {
        double[] exponents = new double[columnCount];
        for (int pass = 0; pass < PASSES; pass++) {
            double[] sums = new double[columnCount];
            int[] counts = new int[columnCount];
            for (int row = 0; row < rows.lineCount; row++) {
                accumulate(rows, row, exponents, sums, counts);
            }
            Arrays.setAll(exponents, column -> -sums[column] / Math.max(1, counts[column]));
        }
        double[] scales = new double[columnCount];
        for (int column = 0; column < columnCount; column++) {
            int exponent = (int) Math.rint(exponents[column]);
            scales[column] = Math.scalb(1.0, Math.max(-MAX_COLUMN_EXPONENT, Math.min(MAX_COLUMN_EXPONENT, exponent)));
        }
        return scales;
    }

    /** Returns the scale that puts a row's largest entry between 1 and 2, once the columns are scaled. */
    static double ofRow(PackedLines rows, int row, double[] columnScales) {
        double largest = 0;
        for (int entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
            largest = Math.max(largest, Math.abs(rows.values[entry]) * columnScales[rows.indices[entry]]);
        }
        return largest < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
    }

    /** Adds to each column's sum the exponent that its entry has once the row is centred. */
    private static void accumulate(PackedLines rows, int row, double[] exponents, double[] sums, int[] counts) {
        int start = rows.starts[row];
        int end = rows.starts[row + 1];
        double floor = 0;
        for (int entry = start; entry < end; entry++) {
            floor = Math.max(floor, NEGLIGIBLE * Math.abs(rows.values[entry]));
        }
        double total = 0;
        int count = 0;
        for (int entry = start; entry < end; entry++) {
            if (Math.abs(rows.values[entry]) > floor) {
                total += Math.getExponent(rows.values[entry]) + exponents[rows.indices[entry]];
                count++;
            }
        }
        for (int entry = start; entry < end; entry++) {
            if (Math.abs(rows.values[entry]) > floor) {
                sums[rows.indices[entry]] += Math.getExponent(rows.values[entry]) - total / count;
                counts[rows.indices[entry]]++;
            }
        }
    }
}
