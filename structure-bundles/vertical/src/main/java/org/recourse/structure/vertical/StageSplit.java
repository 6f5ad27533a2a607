package org.recourse.structure.vertical;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.api.structure.Subproblem;
import org.recourse.api.structure.VerticalForm;

/** The blocks of a two-stage core, shared by all threads, and the random entries sorted by the block they change. */
final class StageSplit implements VerticalForm {
    final Scenarios scenarios;
    final int entryCount;
    final LinearProgram firstStage;

    /** The second stage with the first fixed at zero. It has the first scenario's numbers, so that it scales well. */
    final LinearProgram secondStage;

    /** The certain coefficients of the first stage's columns in the second stage's rows, by row. */
    final SparseMatrix technologyRows;

    final Entries constants;
    final Entries firstCosts;
    final Entries secondCosts;
    final Entries technology;
    final Entries recourse;
    final Entries rowLowers;
    final Entries rowUppers;
    final Entries columnLowers;
    final Entries columnUppers;

    /**
     * Random entries of one kind.
     *
     * @param indices their places among a scenario's values
     * @param rows their rows, counted within the second stage
     * @param columns their columns, counted within their own stage
     */
    record Entries(int[] indices, int[] rows, int[] columns) {
        int size() {
            return indices.length;
        }
    }

    StageSplit(Program program) {
        Core core = program.core();
        scenarios = program.scenarios();
        entryCount = core.entries().size();
        constants = entries(core, RandomEntry.Target.CONSTANT, 0);
        firstCosts = entries(core, RandomEntry.Target.COST, 0);
        secondCosts = entries(core, RandomEntry.Target.COST, 1);
        technology = entries(core, RandomEntry.Target.COEFFICIENT, 0);
        recourse = entries(core, RandomEntry.Target.COEFFICIENT, 1);
        rowLowers = entries(core, RandomEntry.Target.ROW_LOWER, 0);
        rowUppers = entries(core, RandomEntry.Target.ROW_UPPER, 0);
        columnLowers = entries(core, RandomEntry.Target.COLUMN_LOWER, 1);
        columnUppers = entries(core, RandomEntry.Target.COLUMN_UPPER, 1);
        firstStage = core.linear(0).build();
        secondStage = secondStage(core);
        technologyRows = technologyRows(core);
    }

    @Override
    public LinearProgram firstStage() {
        return firstStage;
    }

    @Override
    public Subproblem open(Selection<Engine> engine) {
        return new SecondStage(this, engine);
    }

    /** Picks the entries of one kind whose column is in a stage. An entry without a column counts as the first's. */
    private static Entries entries(Core core, RandomEntry.Target target, int stage) {
        List<RandomEntry> all = core.entries();
        Stage second = core.stages().get(1);
        int[] indices = new int[all.size()];
        int[] rows = new int[all.size()];
        int[] columns = new int[all.size()];
        int count = 0;
        for (int index = 0; index < all.size(); index++) {
            RandomEntry entry = all.get(index);
            if (entry.target() == target && (entry.column() >= second.firstColumn()) == (stage == 1)) {
                indices[count] = index;
                rows[count] = entry.row() - second.firstRow();
                columns[count++] = entry.column() - stage * second.firstColumn();
            }
        }
        return new Entries(Arrays.copyOf(indices, count), Arrays.copyOf(rows, count), Arrays.copyOf(columns, count));
    }

    private LinearProgram secondStage(Core core) {
        LinearProgram.Builder builder = core.linear(1);
        double[] values = new double[entryCount];
        scenarios.values(0, values);
        for (int k = 0; k < recourse.size(); k++) {
            double inCore = core.entries().get(recourse.indices[k]).valueIn(core.linear());
            builder.addCoefficient(recourse.rows[k], recourse.columns[k], values[recourse.indices[k]] - inCore);
        }
        return builder.build();
    }

    private SparseMatrix technologyRows(Core core) {
        Stage second = core.stages().get(1);
        Set<RandomEntry> random = technology.size() == 0 ? Set.of() : new HashSet<>(core.entries());
        SparseMatrix matrix = core.linear().matrix();
        SparseMatrix.Builder builder = SparseMatrix.builder();
        for (int column = 0; column < second.firstColumn(); column++) {
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                int row = matrix.row(entry);
                if (row >= second.firstRow() && !random.contains(RandomEntry.coefficient(row, column))) {
                    builder.add(column, row - second.firstRow(), matrix.value(entry));
                }
            }
        }
        return builder.build(second.firstColumn(), second.rowCount());
    }
}
