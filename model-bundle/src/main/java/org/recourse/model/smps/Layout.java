package org.recourse.model.smps;

import java.util.ArrayList;
import java.util.List;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Stage;

/** The order of a program's rows and columns: by stage, then as in the core file, and without the free rows. */
final class Layout {
    private final MpsModel model;
    private final int[] rows;
    private final int[] columns;
    private final List<Stage> stages = new ArrayList<>();

    Layout(MpsModel model, Periods periods) {
        this.model = model;
        int[] rowStages = periods.ofRow().clone();
        for (int row = 0; row < rowStages.length; row++) {
            if (model.rows.get(row).type == RowType.FREE) {
                rowStages[row] = -1;
            }
        }
        int[] rowStarts = starts(rowStages, periods.count());
        int[] columnStarts = starts(periods.ofColumn(), periods.count());
        rows = positions(rowStages, rowStarts);
        columns = positions(periods.ofColumn(), columnStarts);
        for (int stage = 0; stage < periods.count(); stage++) {
            stages.add(new Stage(
                    periods.names().name(stage),
                    columnStarts[stage],
                    columnStarts[stage + 1],
                    rowStarts[stage],
                    rowStarts[stage + 1]));
        }
    }

    /** Returns the program's number for a row of the core file. */
    int row(int fileRow) {
        return rows[fileRow];
    }

    int column(int fileColumn) {
        return columns[fileColumn];
    }

    List<Stage> stages() {
        return stages;
    }

    /** Returns a builder that holds the model as it is now. */
    LinearProgram.Builder arrange() {
        LinearProgram.Builder builder = LinearProgram.builder().sense(model.sense);
        if (model.objective >= 0) {
            builder.constant(0 - model.rows.get(model.objective).side);
        }
        Stage last = stages.get(stages.size() - 1);
        String[] rowNames = new String[last.endRow()];
        for (int fileRow : inverse(rows, last.endRow())) {
            MpsModel.Row row = model.rows.get(fileRow);
            int added = builder.addRow(row.type.lower(row.side, row.range), row.type.upper(row.side, row.range));
            rowNames[added] = model.rowNames.name(fileRow);
        }
        String[] columnNames = new String[last.endColumn()];
        for (int fileColumn : inverse(columns, last.endColumn())) {
            MpsModel.Column column = model.columns.get(fileColumn);
            int added = builder.addColumn(column.cost, column.lower, column.upper);
            builder.integer(added, column.integer);
            columnNames[added] = model.columnNames.name(fileColumn);
            for (int entry = model.matrix.start(fileColumn); entry < model.matrix.end(fileColumn); entry++) {
                builder.addCoefficient(rows[model.matrix.row(entry)], added, model.matrix.value(entry));
            }
        }
        return builder.names(column -> columnNames[column], row -> rowNames[row]);
    }

    private static int[] starts(int[] stageOf, int stageCount) {
        int[] starts = new int[stageCount + 1];
        for (int stage : stageOf) {
            if (stage >= 0) {
                starts[stage + 1]++;
            }
        }
        for (int stage = 0; stage < stageCount; stage++) {
            starts[stage + 1] += starts[stage];
        }
        return starts;
    }

    private static int[] positions(int[] stageOf, int[] starts) {
        int[] next = starts.clone();
        int[] positions = new int[stageOf.length];
        for (int item = 0; item < stageOf.length; item++) {
            positions[item] = stageOf[item] < 0 ? -1 : next[stageOf[item]]++;
        }
        return positions;
    }

    private static int[] inverse(int[] positions, int count) {
        int[] items = new int[count];
        for (int item = 0; item < positions.length; item++) {
            if (positions[item] >= 0) {
                items[positions[item]] = item;
            }
        }
        return items;
    }
}
