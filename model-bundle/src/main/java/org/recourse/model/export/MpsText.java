package org.recourse.model.export;

import static org.recourse.model.export.MpsNaming.line;
import static org.recourse.model.export.MpsNaming.number;

import java.io.IOException;
import java.io.Writer;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Sense;
import org.recourse.api.program.SparseMatrix;
import org.recourse.model.export.MpsNaming.MpsRow;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.OutputFiles;

/** The text of a free MPS file, or of the core file of an SMPS set. */
final class MpsText implements OutputFiles.Content {
    private final Core core;
    private final LinearProgram linear;
    private final MpsNaming naming;

    MpsText(Core core, MpsNaming naming) {
        this.core = core;
        this.naming = naming;
        linear = core.linear();
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        // CLP takes a file to be in fixed form unless FREE follows its name.
        out.write("NAME          " + naming.problem + " FREE\n");
        if (linear.sense() == Sense.MAXIMIZE) {
            out.write("OBJSENSE\n    MAX\n");
        }
        out.write("ROWS\n" + line("N", naming.objective));
        for (int row = 0; row < linear.rowCount(); row++) {
            Interruption.check(row);
            for (MpsRow written : naming.rows(row)) {
                out.write(line(String.valueOf(written.form().type()), written.name()));
            }
        }
        writeColumns(out);
        writeSides(out);
        writeRanges(out);
        out.write("BOUNDS\n");
        for (int column = 0; column < linear.columnCount(); column++) {
            Interruption.check(column);
            writeBounds(out, column);
        }
        out.write(linear.isQuadratic() ? "QUADOBJ\n" : "");
        for (int column : linear.curvedColumns()) {
            String name = naming.columns.get(column);
            out.write(line("", name, name, number(linear.sense().sign() * linear.curvature(column))));
        }
        out.write("ENDATA\n");
    }

    private void writeColumns(Writer out) throws IOException {
        out.write("COLUMNS\n");
        SparseMatrix matrix = linear.matrix();
        for (int column = 0; column < linear.columnCount(); column++) {
            Interruption.check(column);
            boolean integer = linear.isInteger(column);
            if (integer && (column == 0 || !linear.isInteger(column - 1))) {
                out.write(line("", "MARKER", "'MARKER'", "'INTORG'"));
            }
            String name = naming.columns.get(column);
            // A column exists only by having a line, so the cost is written even when it is 0.
            out.write(line("", name, naming.objective, number(linear.cost(column))));
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                for (MpsRow written : naming.rows(matrix.row(entry))) {
                    out.write(line("", name, written.name(), number(matrix.value(entry))));
                }
            }
            if (integer && (column + 1 == linear.columnCount() || !linear.isInteger(column + 1))) {
                out.write(line("", "MARKER", "'MARKER'", "'INTEND'"));
            }
        }
    }

    /** A random zero is written too, so that the set which the stoch file names is in the core. */
    private void writeSides(Writer out) throws IOException {
        out.write("RHS\n");
        if (linear.constant() != 0 || core.entries().contains(RandomEntry.constant())) {
            out.write(line("", naming.sideSet, naming.objective, number(-linear.constant())));
        }
        for (int row = 0; row < linear.rowCount(); row++) {
            Interruption.check(row);
            for (MpsRow written : naming.rows(row)) {
                double side = written.form().side(linear.rowLower(row), linear.rowUpper(row));
                if (side != 0 || naming.limits.isRandom(row)) {
                    out.write(line("", naming.sideSet, written.name(), number(side)));
                }
            }
        }
    }

    private void writeRanges(Writer out) throws IOException {
        String header = "RANGES\n";
        for (int row = 0; row < linear.rowCount(); row++) {
            MpsRow written = naming.rows(row).get(0);
            if (written.form().isRanged()) {
                double range = linear.rowUpper(row) - linear.rowLower(row);
                out.write(header + line("", naming.rangeSet, written.name(), number(range)));
                header = "";
            }
        }
    }

    private void writeBounds(Writer out, int column) throws IOException {
        String name = naming.columns.get(column);
        double lower = linear.columnLower(column);
        double upper = linear.columnUpper(column);
        if (lower == upper) {
            out.write(line("FX", naming.boundSet, name, number(lower)));
        } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            out.write(line("FR", naming.boundSet, name));
        } else {
            if (Double.isInfinite(lower)) {
                out.write(line("MI", naming.boundSet, name));
            } else if (lower != 0 || upper < 0) {
                out.write(line("LO", naming.boundSet, name, number(lower)));
            }
            if (Double.isFinite(upper)) {
                out.write(line("UP", naming.boundSet, name, number(upper)));
            } else if (linear.isInteger(column)) {
                // Some readers make an integer column binary unless its upper bound is stated.
                out.write(line("PL", naming.boundSet, name));
            }
        }
    }
}
