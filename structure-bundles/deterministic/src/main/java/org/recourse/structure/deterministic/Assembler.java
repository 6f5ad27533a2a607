package org.recourse.structure.deterministic;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;

/** Writes each node's copy of its stage into one linear program. */
final class Assembler {
    private final Core core;
    private final Scenarios scenarios;
    private final NodeLayout layout;
    private final LinearProgram.Builder builder;
    private final SparseMatrix rows;
    private final double[] coefficients;
    private final int[] coefficientOf;
    private final double[] cost;
    private final double[] columnLower;
    private final double[] columnUpper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private double constant;

    Assembler(Program program, NodeLayout layout) {
        core = program.core();
        scenarios = program.scenarios();
        this.layout = layout;
        LinearProgram linear = core.linear();
        builder = LinearProgram.builder().sense(linear.sense()).names(layout::columnName, layout::rowName);
        rows = core.pattern().transposed();
        coefficients = array(rows.entryCount(), rows::value);
        coefficientOf = core.entries().stream()
                .mapToInt(entry ->
                        entry.target() == RandomEntry.Target.COEFFICIENT ? rows.find(entry.column(), entry.row()) : -1)
                .toArray();
        cost = array(linear.columnCount(), linear::cost);
        columnLower = array(linear.columnCount(), linear::columnLower);
        columnUpper = array(linear.columnCount(), linear::columnUpper);
        rowLower = array(linear.rowCount(), linear::rowLower);
        rowUpper = array(linear.rowCount(), linear::rowUpper);
        constant = linear.constant();
    }

    LinearProgram assemble() {
        double[] values = new double[core.entries().size()];
        double[] expectedCost = new double[layout.columnCount()];
        double expectedConstant = 0;
        int[] columnOf = new int[cost.length];
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            scenarios.values(scenario, values);
            apply(values);
            double probability = scenarios.probability(scenario);
            expectedConstant += probability * constant;
            for (int column = 0; column < cost.length; column++) {
                columnOf[column] = layout.column(scenario, column);
                expectedCost[columnOf[column]] += probability * cost[column];
            }
            for (int stage = 0; stage < core.stages().size(); stage++) {
                if (scenarios.leader(scenario, stage) == scenario) {
                    addNode(core.stages().get(stage), columnOf);
                }
            }
        }
        for (int column = 0; column < expectedCost.length; column++) {
            builder.cost(column, expectedCost[column]);
        }
        // The probabilities add up to 1 only within rounding, which a certain first-stage cost should not show.
        Set<RandomEntry> random = new HashSet<>(core.entries());
        for (int column = 0; column < core.stages().get(0).endColumn(); column++) {
            if (!random.contains(RandomEntry.cost(column))) {
                builder.cost(column, cost[column]);
            }
        }
        return builder.constant(random.contains(RandomEntry.constant()) ? expectedConstant : constant)
                .build();
    }

    private void apply(double[] values) {
        for (int k = 0; k < values.length; k++) {
            RandomEntry entry = core.entries().get(k);
            switch (entry.target()) {
                case CONSTANT -> constant = values[k];
                case COST -> cost[entry.column()] = values[k];
                case COEFFICIENT -> coefficients[coefficientOf[k]] = values[k];
                case ROW_LOWER -> rowLower[entry.row()] = values[k];
                case ROW_UPPER -> rowUpper[entry.row()] = values[k];
                case COLUMN_LOWER -> columnLower[entry.column()] = values[k];
                case COLUMN_UPPER -> columnUpper[entry.column()] = values[k];
            }
        }
    }

    private void addNode(Stage stage, int[] columnOf) {
        for (int column = stage.firstColumn(); column < stage.endColumn(); column++) {
            int added = builder.addColumn(0, columnLower[column], columnUpper[column]);
            builder.integer(added, core.linear().isInteger(column));
        }
        for (int row = stage.firstRow(); row < stage.endRow(); row++) {
            int added = builder.addRow(rowLower[row], rowUpper[row]);
            for (int entry = rows.start(row); entry < rows.end(row); entry++) {
                if (coefficients[entry] != 0) {
                    builder.addCoefficient(added, columnOf[rows.row(entry)], coefficients[entry]);
                }
            }
        }
    }

    private static double[] array(int length, IntToDoubleFunction value) {
        double[] array = new double[length];
        Arrays.setAll(array, value);
        return array;
    }
}
