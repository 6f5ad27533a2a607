package org.recourse.model.smps;

import java.util.ArrayList;
import java.util.List;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Stage;
import org.recourse.internal.scenarios.StageOrder;

/** The order of a program's rows and columns: by stage, then as in the core file, and without the free rows. */
final class Layout {
    private final MpsModel model;
    private final StageOrder rows;
    private final StageOrder columns;
    private final List<Stage> stages = new ArrayList<>();

    Layout(MpsModel model, Periods periods) {
        this.model = model;
        int[] rowStages = periods.ofRow().clone();
        for (int row = 0; row < rowStages.length; row++) {
            if (model.rows.get(row).type == RowType.FREE) {
                rowStages[row] = -1;
            }
        }
        rows = new StageOrder(rowStages, periods.count());
        columns = new StageOrder(periods.ofColumn(), periods.count());
        for (int stage = 0; stage < periods.count(); stage++) {
            stages.add(new Stage(
                    periods.names().name(stage),
                    columns.start(stage),
                    columns.start(stage + 1),
                    rows.start(stage),
                    rows.start(stage + 1)));
        }
    }

    /** Returns the program's number for a row of the core file. */
    int row(int fileRow) {
        return rows.position(fileRow);
    }

    int column(int fileColumn) {
        return columns.position(fileColumn);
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
        for (int fileRow : rows.items()) {
            MpsModel.Row row = model.rows.get(fileRow);
            int added = builder.addRow(row.type.lower(row.side, row.range), row.type.upper(row.side, row.range));
            rowNames[added] = model.rowNames.name(fileRow);
        }
        String[] columnNames = new String[last.endColumn()];
        for (int fileColumn : columns.items()) {
            MpsModel.Column column = model.columns.get(fileColumn);
            int added = builder.addColumn(column.cost, column.lower, column.upper);
            builder.integer(added, column.integer);
            columnNames[added] = model.columnNames.name(fileColumn);
            for (int entry = model.matrix.start(fileColumn); entry < model.matrix.end(fileColumn); entry++) {
                builder.addCoefficient(rows.position(model.matrix.row(entry)), added, model.matrix.value(entry));
            }
        }
        return builder.names(column -> columnNames[column], row -> rowNames[row]);
    }
}
