package org.recourse.engine.support;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.recourse.api.engine.Row;

/**
 * A program as a library sees it: minimize {@code constant + Σ (cost·x + curvature·x²/2)}. Nobody changes its parts.
 *
 * @param rows the constraints, without zero coefficients
 */
public record Model(
        double constant,
        double[] cost,
        double[] curvature,
        double[] lower,
        double[] upper,
        BitSet integers,
        List<Row> rows) {
    public int columnCount() {
        return cost.length;
    }

    public int rowCount() {
        return rows.size();
    }

    public boolean isQuadratic() {
        for (double weight : curvature) {
            if (weight != 0) {
                return true;
            }
        }
        return false;
    }

    public boolean hasIntegers() {
        return !integers.isEmpty();
    }

    /** Returns the program without integrality, within other limits. */
    public Model relaxedWithin(double[] otherLower, double[] otherUpper) {
        return new Model(constant, cost, curvature, otherLower, otherUpper, new BitSet(), rows);
    }

    public double objectiveAt(double[] point) {
        double sum = 0;
        for (int column = 0; column < point.length; column++) {
            sum += (cost[column] + curvature[column] * point[column] / 2) * point[column];
        }
        return sum + constant;
    }

    double gradient(int column, double[] point) {
        return cost[column] + curvature[column] * point[column];
    }

    /** Returns the nearest point within the columns' limits. */
    double[] clamp(double[] point) {
        double[] clamped = new double[columnCount()];
        Arrays.setAll(clamped, column -> Math.max(lower[column], Math.min(upper[column], point[column])));
        return clamped;
    }

    boolean hasCrossedLimits() {
        for (int column = 0; column < lower.length; column++) {
            if (lower[column] > upper[column]) {
                return true;
            }
        }
        return rows.stream().anyMatch(row -> row.lower() > row.upper());
    }
}
