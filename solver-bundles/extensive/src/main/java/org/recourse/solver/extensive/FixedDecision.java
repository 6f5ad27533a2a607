package org.recourse.solver.extensive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.SparseMatrix;
import org.recourse.internal.numerics.Engines;

/**
 * The true cost of a decision in an integer extensive form. With the first columns fixed, the rest falls into parts
 * that share no row, and searching each alone is far quicker than searching them together.
 */
final class FixedDecision {
    private final LinearProgram linear;
    private final double[] decision;

    /** For each row, another of the same part, or itself if it stands for the part. */
    private final int[] leaders;

    FixedDecision(LinearProgram linear, double[] decision) {
        this.linear = linear;
        this.decision = decision;
        leaders = IntStream.range(0, linear.rowCount()).toArray();
        SparseMatrix matrix = linear.matrix();
        for (int column = decision.length; column < linear.columnCount(); column++) {
            for (int entry = matrix.start(column) + 1; entry < matrix.end(column); entry++) {
                int leader = leader(matrix.row(entry - 1));
                leaders[leader(matrix.row(entry))] = leader;
            }
        }
    }

    /** Returns the cost, or nothing if some part was not solved. */
    OptionalDouble cost(Selection<Engine> engine, BooleanSupplier stop) {
        SparseMatrix matrix = linear.matrix();
        double total = linear.constant();
        double[] used = new double[linear.rowCount()];
        for (int column = 0; column < decision.length; column++) {
            total += linear.cost(column) * decision[column];
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                used[matrix.row(entry)] += matrix.value(entry) * decision[column];
            }
        }
        Map<Integer, List<Integer>> parts = new LinkedHashMap<>();
        for (int column = decision.length; column < linear.columnCount(); column++) {
            int part = matrix.start(column) == matrix.end(column) ? -1 : leader(matrix.row(matrix.start(column)));
            parts.computeIfAbsent(part, key -> new ArrayList<>()).add(column);
        }
        for (List<Integer> columns : parts.values()) {
            try (LpSolver solver = Engines.load(engine, part(columns, used))) {
                if (solver.solve(stop) != LpStatus.OPTIMAL) {
                    return OptionalDouble.empty();
                }
                total += solver.objective();
            }
        }
        return OptionalDouble.of(total);
    }

    private LinearProgram part(List<Integer> columns, double[] used) {
        SparseMatrix matrix = linear.matrix();
        LinearProgram.Builder builder = LinearProgram.builder();
        Map<Integer, Integer> rows = new HashMap<>();
        for (int column : columns) {
            int copy = builder.addCopy(linear, column);
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                int row = rows.computeIfAbsent(
                        matrix.row(entry),
                        own -> builder.addRow(linear.rowLower(own) - used[own], linear.rowUpper(own) - used[own]));
                builder.addCoefficient(row, copy, matrix.value(entry));
            }
        }
        return builder.build();
    }

    private int leader(int member) {
        int row = member;
        while (leaders[row] != row) {
            leaders[row] = leaders[leaders[row]];
            row = leaders[row];
        }
        return row;
    }
}
