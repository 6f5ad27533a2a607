package org.recourse.model.smps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Sense;
import org.recourse.api.program.SparseMatrix;
import org.recourse.model.reading.QuadraticForm;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.text.NameTable;
import org.recourse.model.text.TextInput;

/** What a core file says, in its own terms and order. Rows include the objective and the other free rows. */
final class MpsModel {
    final Path file;
    final NameTable rowNames = new NameTable();
    final NameTable columnNames = new NameTable();
    final List<Row> rows = new ArrayList<>();
    final List<Column> columns = new ArrayList<>();
    final VectorSet sides;
    final VectorSet ranges;
    final VectorSet bounds;
    final QuadraticForm<String> products = new QuadraticForm<>();

    /** The line on which the products start. */
    int productsLine;

    String name = "";
    Sense sense = Sense.MINIMIZE;

    /** The objective's row, or -1 if there is none. */
    int objective = -1;

    /** The coefficients of the constraints. */
    SparseMatrix matrix = SparseMatrix.builder().build(0, 0);

    MpsModel(Path file, boolean allSetsCount) {
        this.file = file;
        sides = new VectorSet("RHS", allSetsCount);
        ranges = new VectorSet("RANGES", allSetsCount);
        bounds = new VectorSet("BOUNDS", allSetsCount);
    }

    /** Returns a program over this file's columns, with its products. */
    QuadraticProgram withProducts(LinearProgram linear) {
        return new QuadraticProgram(linear, products, message -> TextInput.fault(file, productsLine, message));
    }

    /** Returns whether a row is neither the objective nor a constraint. */
    boolean leavesOut(int row) {
        return row != objective && rows.get(row).type == RowType.FREE;
    }

    /** A row of the ROWS section. */
    static final class Row {
        final RowType type;
        final int line;
        double side;
        double range;

        Row(RowType type, int line) {
            this.type = type;
            this.line = line;
            range = type.defaultRange();
        }
    }

    /** A column of the COLUMNS section. */
    static final class Column {
        final int line;

        /** Whether it stands between the integer markers. */
        final boolean marked;

        double cost;
        double lower;
        double upper = Double.POSITIVE_INFINITY;
        boolean integer;

        Column(int line, boolean marked) {
            this.line = line;
            this.marked = marked;
            integer = marked;
        }
    }
}
