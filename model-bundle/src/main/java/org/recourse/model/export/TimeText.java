package org.recourse.model.export;

import static org.recourse.model.export.MpsNaming.line;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.recourse.api.program.Stage;
import org.recourse.model.export.MpsNaming.MpsRow;
import org.recourse.model.text.OutputFiles;

/** The text of a time file. It is implicit, which every reader knows, unless a stage has no column or row to name. */
record TimeText(List<Stage> stages, MpsNaming naming, SafeNames periods) implements OutputFiles.Content {
    @Override
    public void writeTo(Writer out) throws IOException {
        out.write("TIME          " + naming.problem + "\n");
        if (stages.stream().allMatch(stage -> stage.columnCount() > 0)
                && stages.stream().skip(1).allMatch(stage -> stage.rowCount() > 0)) {
            writeImplicit(out);
        } else {
            writeExplicit(out);
        }
        out.write("ENDATA\n");
    }

    private void writeImplicit(Writer out) throws IOException {
        out.write("PERIODS       IMPLICIT\n");
        for (int number = 0; number < stages.size(); number++) {
            Stage stage = stages.get(number);
            String row = stage.rowCount() == 0
                    ? naming.objective
                    : naming.rows(stage.firstRow()).get(0).name();
            out.write(line("", naming.columns.get(stage.firstColumn()), row, periods.get(number)));
        }
    }

    private void writeExplicit(Writer out) throws IOException {
        out.write("PERIODS       EXPLICIT\n");
        for (int number = 0; number < stages.size(); number++) {
            out.write(line("", periods.get(number)));
        }
        out.write("ROWS\n" + line("", naming.objective, periods.get(0)));
        for (int number = 0; number < stages.size(); number++) {
            Stage stage = stages.get(number);
            for (int row = stage.firstRow(); row < stage.endRow(); row++) {
                for (MpsRow written : naming.rows(row)) {
                    out.write(line("", written.name(), periods.get(number)));
                }
            }
        }
        out.write("COLUMNS\n");
        for (int number = 0; number < stages.size(); number++) {
            Stage stage = stages.get(number);
            for (int column = stage.firstColumn(); column < stage.endColumn(); column++) {
                out.write(line("", naming.columns.get(column), periods.get(number)));
            }
        }
    }
}
