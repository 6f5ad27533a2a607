package org.recourse.engine.simplex;

import java.util.Arrays;

/**
 * The triangular factor {@code R} of the objective's Hessian within the moves of the superbasic variables. Givens
 * rotations keep it triangular as they come and go. A zero on its diagonal marks a move along which the cost is linear.
 */
final class ReducedHessian {
    /** A diagonal entry whose square is below this share of its column's is cancellation, and counts as zero. */
    private static final double SINGULAR = 1e-11;

    int size;

    private double[][] rows = new double[0][];
    private double[] work = new double[0];

    /**
     * Adds a move.
     *
     * @param products its products under the Hessian with the present moves, and last with itself
     */
    void append(double[] products) {
        reserve();
        System.arraycopy(products, 0, work, 0, size);
        solveTransposed(work, size);
        double remainder = products[size];
        for (int row = 0; row < size; row++) {
            rows[row][size] = work[row];
            remainder -= work[row] * work[row];
        }
        Arrays.fill(rows[size], 0, size, 0);
        rows[size][size] = remainder > SINGULAR * products[size] ? Math.sqrt(remainder) : 0;
        size++;
    }

    void remove(int column) {
        for (int row = 0; row < size; row++) {
            System.arraycopy(rows[row], column + 1, rows[row], column, size - column - 1);
        }
        size--;
        for (int row = column; row < size; row++) {
            rotate(row, rows[row][row], rows[row + 1][row], row);
            rows[row + 1][row] = 0;
        }
    }

    /** Removes a move after subtracting a multiple of it from each of the others. */
    void eliminate(int column, double[] multiples) {
        for (int row = 0; row <= column; row++) {
            work[row] = rows[row][column];
        }
        for (int row = column - 1; row >= 0; row--) {
            work[row] = rotate(row, work[row], work[row + 1], row);
        }
        for (int other = 0; other < size; other++) {
            rows[0][other] -= work[0] * multiples[other];
        }
        for (int row = 0; row < column; row++) {
            rotate(row, rows[row][row], rows[row + 1][row], row);
            rows[row + 1][row] = 0;
        }
        remove(column);
    }

    /** Returns whether the move that was just appended adds no curvature. */
    boolean endsLinear() {
        return rows[size - 1][size - 1] == 0;
    }

    /** Returns the first move that adds no curvature to those before it, or -1. */
    int firstLinear() {
        for (int column = 0; column < size; column++) {
            double above = column == 0 ? 0 : Math.max(Math.abs(rows[0][column]), Math.abs(rows[column - 1][column]));
            if (rows[column][column] * rows[column][column] <= SINGULAR * above * above) {
                return column;
            }
        }
        return -1;
    }

    /** Turns a gradient into the Newton step, in place. */
    void newtonStep(double[] gradient) {
        solveTransposed(gradient, size);
        solveNegated(gradient, size);
    }

    /** Writes the combination of a linear move with those before it that has no curvature. */
    void linearStep(int column, double[] step) {
        Arrays.fill(step, 0, size, 0);
        for (int row = 0; row < column; row++) {
            step[row] = rows[row][column];
        }
        solveNegated(step, column);
        step[column] = 1;
    }

    private void solveTransposed(double[] vector, int count) {
        for (int row = 0; row < count; row++) {
            double value = vector[row] / rows[row][row];
            vector[row] = value;
            double[] line = rows[row];
            for (int column = row + 1; column < count && value != 0; column++) {
                vector[column] -= value * line[column];
            }
        }
    }

    private void solveNegated(double[] vector, int count) {
        for (int row = count - 1; row >= 0; row--) {
            double sum = vector[row];
            double[] line = rows[row];
            for (int column = row + 1; column < count; column++) {
                sum += line[column] * vector[column];
            }
            vector[row] = -sum / line[row];
        }
    }

    /** Rotates a row and the next, from a column on, as would turn {@code (upper, lower)} into {@code (length, 0)}. */
    private double rotate(int row, double upper, double lower, int from) {
        if (lower == 0) {
            return upper;
        }
        double length = Math.sqrt(upper * upper + lower * lower);
        double cosine = upper / length;
        double sine = lower / length;
        double[] first = rows[row];
        double[] second = rows[row + 1];
        for (int column = from; column < size; column++) {
            double old = first[column];
            first[column] = cosine * old + sine * second[column];
            second[column] = cosine * second[column] - sine * old;
        }
        return length;
    }

    private void reserve() {
        if (size == rows.length) {
            double[][] old = rows;
            int capacity = 2 * size + 16;
            rows = new double[capacity][];
            Arrays.setAll(rows, row -> row < size ? Arrays.copyOf(old[row], capacity) : new double[capacity]);
            work = new double[capacity];
        }
    }
}
