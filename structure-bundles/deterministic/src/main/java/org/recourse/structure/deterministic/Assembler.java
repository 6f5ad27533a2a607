package org.recourse.structure.deterministic;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.api.program.Statistic;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.Realization;

/** Writes each node's copy of its stage into one linear program. */
final class Assembler {
    private final Core core;
    private final Scenarios scenarios;
    private final NodeLayout layout;
    private final LinearProgram.Builder builder;
    private final Realization numbers;

    Assembler(Program program, NodeLayout layout) {
        core = program.core();
        scenarios = program.scenarios();
        this.layout = layout;
        builder = LinearProgram.builder().sense(program.sense()).names(layout::columnName, layout::rowName);
        numbers = new Realization(program);
    }

    LinearProgram assemble(BooleanSupplier stop) {
        double[] expectedCost = new double[layout.columnCount()];
        double expectedConstant = 0;
        double[] expectedCurvature = new double[core.linear().isQuadratic() ? expectedCost.length : 0];
        int[] curved = core.linear().curvedColumns();
        int[] columnOf = new int[numbers.cost.length];
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            Stopped.check(stop);
            numbers.select(scenario);
            double probability = scenarios.probability(scenario);
            expectedConstant = Tolerance.sum(expectedConstant, probability * numbers.constant());
            for (int column = 0; column < columnOf.length; column++) {
                int copy = layout.column(scenario, column);
                columnOf[column] = copy;
                expectedCost[copy] = Tolerance.sum(expectedCost[copy], probability * numbers.cost[column]);
            }
            for (int column : curved) {
                expectedCurvature[columnOf[column]] +=
                        probability * core.linear().curvature(column);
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
        for (int column = 0; column < expectedCurvature.length; column++) {
            builder.curvature(column, expectedCurvature[column]);
        }
        layout.means.forEach(this::addMean);
        // The probabilities add up to 1 only within rounding, which a certain first-stage cost should not show.
        Set<RandomEntry> random = new HashSet<>(core.entries());
        for (int column = 0; column < core.stages().get(0).endColumn(); column++) {
            if (!random.contains(RandomEntry.cost(column))) {
                builder.cost(column, numbers.cost[column]);
            }
        }
        return builder.constant(random.contains(RandomEntry.constant()) ? expectedConstant : numbers.constant())
                .build();
    }

    private void addNode(Stage stage, int[] columnOf) {
        for (int column = stage.firstColumn(); column < stage.endColumn(); column++) {
            int added = builder.addColumn(0, numbers.columnLower[column], numbers.columnUpper[column]);
            builder.integer(added, core.linear().isInteger(column));
        }
        SparseMatrix rows = numbers.rows;
        for (int row = stage.firstRow(); row < stage.endRow(); row++) {
            int added = builder.addRow(numbers.rowLower[row], numbers.rowUpper[row]);
            for (int entry = rows.start(row); entry < rows.end(row); entry++) {
                if (numbers.coefficients[entry] != 0) {
                    builder.addCoefficient(added, columnOf[rows.row(entry)], numbers.coefficients[entry]);
                }
            }
        }
    }

    /** The row is multiplied by the number of scenarios, so that its coefficients are near 1. */
    private void addMean(Statistic mean) {
        int row = builder.addRow(0, 0);
        builder.addCoefficient(row, layout.column(0, mean.column()), -scenarios.count());
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            double weight = scenarios.count() * scenarios.probability(scenario) * mean.parameter();
            builder.addCoefficient(row, layout.column(scenario, mean.argument()), weight);
        }
    }
}
