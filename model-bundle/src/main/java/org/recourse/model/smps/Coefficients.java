package org.recourse.model.smps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.recourse.api.program.SparseMatrix;

/** The numbers of a COLUMNS section, each place once, in whatever order the columns' lines come. */
final class Coefficients {
    private final MpsModel model;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int size;

    /** For each row, its newest entry or -1. While each column's lines are together, no other can be repeated. */
    private final int[] newest;

    /** Every entry by its place. It stays empty until a column comes back, since it costs far more than the arrays. */
    private final Map<Long, Integer> byPlace = new HashMap<>();

    Coefficients(MpsModel model) {
        this.model = model;
        newest = new int[model.rows.size()];
        Arrays.fill(newest, -1);
    }

    /** Returns the number that a place was given, or NaN. */
    double get(int row, int column) {
        if (byPlace.isEmpty() && size > 0 && column < columns[size - 1]) {
            for (int entry = 0; entry < size; entry++) {
                byPlace.put(place(rows[entry], columns[entry]), entry);
            }
        }
        int entry = byPlace.isEmpty() ? newest[row] : byPlace.getOrDefault(place(row, column), -1);
        return entry >= 0 && columns[entry] == column ? values[entry] : Double.NaN;
    }

    /** Adds a number at a place for which {@link #get} has just found none. */
    void add(int row, int column, double value) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, size + size / 2);
            columns = Arrays.copyOf(columns, rows.length);
            values = Arrays.copyOf(values, rows.length);
        }
        if (!byPlace.isEmpty()) {
            byPlace.put(place(row, column), size);
        }
        newest[row] = size;
        rows[size] = row;
        columns[size] = column;
        values[size++] = value;
    }

    /** Gives the model its costs and its matrix. */
    void finish() {
        SparseMatrix.Builder matrix = SparseMatrix.builder();
        for (int entry = 0; entry < size; entry++) {
            if (rows[entry] == model.objective) {
                model.columns.get(columns[entry]).cost = values[entry];
            } else if (values[entry] != 0 && model.rows.get(rows[entry]).type != RowType.FREE) {
                matrix.add(rows[entry], columns[entry], values[entry]);
            }
        }
        model.matrix = matrix.build(model.rows.size(), model.columns.size());
    }

    private long place(int row, int column) {
        return (long) column * newest.length + row;
    }
}
