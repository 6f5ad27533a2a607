package org.recourse.engine.simplex;

import java.util.Arrays;

/** The part of a kernel that is not eliminated yet: values by column, and the pattern by row. */
final class ActiveMatrix {
    private static final int[] NO_INDICES = {};
    private static final double[] NO_VALUES = {};

    final int[][] columnRows;
    final double[][] columnValues;
    final int[] columnCounts;
    final int[][] rowColumns;
    final int[] rowCounts;

    ActiveMatrix(int size) {
        columnRows = new int[size][];
        columnValues = new double[size][];
        columnCounts = new int[size];
        rowColumns = new int[size][];
        rowCounts = new int[size];
        Arrays.fill(columnRows, NO_INDICES);
        Arrays.fill(columnValues, NO_VALUES);
        Arrays.fill(rowColumns, NO_INDICES);
    }

    void clear(int size) {
        Arrays.fill(columnCounts, 0, size, 0);
        Arrays.fill(rowCounts, 0, size, 0);
    }

    void insert(int row, int column, double value) {
        int inColumn = columnCounts[column]++;
        if (inColumn == columnRows[column].length) {
            columnRows[column] = Arrays.copyOf(columnRows[column], 2 * inColumn + 8);
            columnValues[column] = Arrays.copyOf(columnValues[column], 2 * inColumn + 8);
        }
        columnRows[column][inColumn] = row;
        columnValues[column][inColumn] = value;
        int inRow = rowCounts[row]++;
        if (inRow == rowColumns[row].length) {
            rowColumns[row] = Arrays.copyOf(rowColumns[row], 2 * inRow + 8);
        }
        rowColumns[row][inRow] = column;
    }

    double get(int row, int column) {
        return columnValues[column][indexOf(columnRows[column], row)];
    }

    double largestIn(int column) {
        double largest = 0;
        for (int k = 0; k < columnCounts[column]; k++) {
            double size = Math.abs(columnValues[column][k]);
            largest = size > largest ? size : largest;
        }
        return largest;
    }

    /** Takes an entry out of its column, leaving its row's pattern alone, and returns its value. */
    double removeFromColumn(int row, int column) {
        int place = indexOf(columnRows[column], row);
        double value = columnValues[column][place];
        int last = --columnCounts[column];
        columnRows[column][place] = columnRows[column][last];
        columnValues[column][place] = columnValues[column][last];
        return value;
    }

    void removeFromRow(int row, int column) {
        rowColumns[row][indexOf(rowColumns[row], column)] = rowColumns[row][--rowCounts[row]];
    }

    private static int indexOf(int[] list, int item) {
        int place = 0;
        while (list[place] != item) {
            place++;
        }
        return place;
    }
}
