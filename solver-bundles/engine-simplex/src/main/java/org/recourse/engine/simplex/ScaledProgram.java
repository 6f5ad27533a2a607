package org.recourse.engine.simplex;

import java.util.Arrays;

/**
 * The program as the simplex method sees it: {@code Ax − r = 0}, scaled, with limits on every variable. The variables
 * are the columns {@code x} followed by one logical {@code r} for each row, whose reduced cost is the row's dual.
 */
final class ScaledProgram {
    final int columnCount;
    final int rowCount;
    final int variableCount;
    final PackedLines rows;
    final PackedLines columns;

    /** A variable's value in the user's units is its scaled value times this. */
    final double[] units;

    final double[] cost;
    final double[] lower;
    final double[] upper;

    /** The objective's second derivative in each variable. */
    final double[] curvature;

    private final double[] inverseUnits;
    private int curvedCount;
    private boolean costsChanged = true;
    private double typicalCost;
    private double largestCost;

    /** Scales the user's rows. Costs and limits start at zero. */
    ScaledProgram(PackedLines userRows, double[] columnScales) {
        columnCount = columnScales.length;
        rowCount = userRows.lineCount;
        variableCount = columnCount + rowCount;
        units = Arrays.copyOf(columnScales, variableCount);
        rows = new PackedLines(rowCount, userRows.size + rowCount);
        for (int row = 0; row < rowCount; row++) {
            double scale = Scaling.ofRow(userRows, row, columnScales);
            units[columnCount + row] = 1 / scale;
            for (int entry = userRows.starts[row]; entry < userRows.starts[row + 1]; entry++) {
                int column = userRows.indices[entry];
                rows.add(column, userRows.values[entry] * scale * columnScales[column]);
            }
            rows.add(columnCount + row, -1);
            rows.endLine();
        }
        columns = new PackedLines(variableCount, rows.size);
        columns.transpose(rows, variableCount);
        inverseUnits = new double[variableCount];
        Arrays.setAll(inverseUnits, variable -> 1 / units[variable]);
        cost = new double[variableCount];
        lower = new double[variableCount];
        upper = new double[variableCount];
        curvature = new double[variableCount];
    }

    void setCost(int column, double value) {
        double scaled = value * units[column];
        costsChanged |= scaled != cost[column];
        cost[column] = scaled;
    }

    void setCurvature(int column, double weight) {
        curvedCount += (weight != 0 ? 1 : 0) - (curvature[column] != 0 ? 1 : 0);
        curvature[column] = weight * units[column] * units[column];
    }

    boolean isCurved() {
        return curvedCount > 0;
    }

    void setLimits(int variable, double userLower, double userUpper) {
        lower[variable] = userLower * inverseUnits[variable];
        upper[variable] = userUpper * inverseUnits[variable];
    }

    /** Takes a variable's cost and limits from a program that may be scaled differently. */
    void copy(int variable, ScaledProgram source, int sourceVariable) {
        double unit = source.units[sourceVariable];
        setCost(variable, source.cost[sourceVariable] / unit);
        setCurvature(variable, source.curvature[sourceVariable] / (unit * unit));
        setLimits(variable, source.lower[sourceVariable] * unit, source.upper[sourceVariable] * unit);
    }

    /** Changes a coefficient in place, and returns false if the matrix has no entry there. */
    boolean setCoefficient(int row, int column, double value) {
        int inColumn = Arrays.binarySearch(columns.indices, columns.starts[column], columns.starts[column + 1], row);
        if (inColumn < 0) {
            return false;
        }
        double scaled = value * units[column] * inverseUnits[columnCount + row];
        columns.values[inColumn] = scaled;
        rows.values[Arrays.binarySearch(rows.indices, rows.starts[row], rows.starts[row + 1], column)] = scaled;
        return true;
    }

    /** Adds a row's entries, in the user's units, to the line being written. */
    void writeUserRow(int row, PackedLines target) {
        for (int entry = rows.starts[row]; entry < rows.starts[row + 1] - 1; entry++) {
            int column = rows.indices[entry];
            target.add(column, rows.values[entry] * units[columnCount + row] * inverseUnits[column]);
        }
    }

    double userDual(int variable, double scaledDual) {
        return scaledDual * inverseUnits[variable];
    }

    /** Returns about the geometric mean of the nonzero costs, by which dual tolerances are measured. */
    double typicalCost() {
        measureCosts();
        return typicalCost;
    }

    double largestCost() {
        measureCosts();
        return largestCost;
    }

    private void measureCosts() {
        if (!costsChanged) {
            return;
        }
        long exponents = 0;
        int count = 0;
        largestCost = 0;
        for (int column = 0; column < columnCount; column++) {
            largestCost = Math.max(largestCost, Math.abs(cost[column]));
        }
        // Computed costs that should be zero are often rounding instead, and would drag the mean down to that.
        for (int column = 0; column < columnCount; column++) {
            if (Math.abs(cost[column]) > 1e-14 * largestCost) {
                exponents += Math.getExponent(cost[column]);
                count++;
            }
        }
        typicalCost = count == 0 ? 1 : Math.max(1e-9 * largestCost, Math.scalb(1.0, (int) (exponents / count)));
        costsChanged = false;
    }
}
