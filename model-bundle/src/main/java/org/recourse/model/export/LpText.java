package org.recourse.model.export;

import java.io.IOException;
import java.io.Writer;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Sense;
import org.recourse.api.program.SparseMatrix;
import org.recourse.model.text.Decimals;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.OutputFiles;

/** The text of an LP file, for a program in {@linkplain PortableForm portable form}. */
final class LpText implements OutputFiles.Content {
    private static final int LINE_WIDTH = 100;

    private final String name;
    private final LinearProgram linear;
    private final SparseMatrix byRow;
    private final SafeNames columns;
    private final SafeNames rows;
    private int width;

    LpText(String name, LinearProgram linear) {
        this.name = name;
        this.linear = linear;
        byRow = linear.matrix().transposed();
        columns = new SafeNames(Dialect.LP, linear.columnCount(), linear::columnName);
        rows = new SafeNames(Dialect.LP, linear.rowCount(), linear::rowName);
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        out.write("\\ " + Dialect.MPS.repair(name) + "\n");
        out.write(linear.sense() == Sense.MAXIMIZE ? "Maximize\n" : "Minimize\n");
        startLine(out, rows.fresh("OBJ"));
        // Listing every column here declares those that no row uses, and keeps their order.
        for (int column = 0; column < linear.columnCount(); column++) {
            Interruption.check(column);
            writeTerm(out, linear.cost(column), column);
        }
        out.write(linear.isQuadratic() ? "\n + [" : "");
        for (int column : linear.curvedColumns()) {
            writeTerm(out, linear.sense().sign() * linear.curvature(column), column);
            out.write("^2");
        }
        out.write(linear.isQuadratic() ? " ] / 2" : "");
        out.write("\nSubject To\n");
        for (int row = 0; row < linear.rowCount(); row++) {
            Interruption.check(row);
            writeRow(out, row);
        }
        if (linear.rowCount() == 0) {
            // GLPK refuses a file without a constraint.
            out.write(" " + rows.fresh("EMPTY") + ": + 0 " + columns.get(0) + " >= 0\n");
        }
        out.write("Bounds\n");
        for (int column = 0; column < linear.columnCount(); column++) {
            Interruption.check(column);
            writeBounds(out, column);
        }
        out.write(linear.integerCount() > 0 ? "Generals\n" : "");
        for (int column = 0; column < linear.columnCount(); column++) {
            if (linear.isInteger(column)) {
                out.write(" " + columns.get(column) + "\n");
            }
        }
        out.write("End\n");
    }

    /** A range becomes two rows, because readers share no notation for one. */
    private void writeRow(Writer out, int row) throws IOException {
        double lower = linear.rowLower(row);
        double upper = linear.rowUpper(row);
        if (Double.isFinite(lower)) {
            writeConstraint(out, rows.get(row), row, lower == upper ? "=" : ">=", lower);
        }
        if (Double.isFinite(upper) && lower != upper) {
            String label = Double.isFinite(lower) ? rows.fresh(rows.get(row) + "_upper") : rows.get(row);
            writeConstraint(out, label, row, "<=", upper);
        }
    }

    private void writeConstraint(Writer out, String label, int row, String relation, double side) throws IOException {
        startLine(out, label);
        for (int entry = byRow.start(row); entry < byRow.end(row); entry++) {
            writeTerm(out, byRow.value(entry), byRow.row(entry));
        }
        if (byRow.start(row) == byRow.end(row)) {
            writeTerm(out, 0, 0);
        }
        out.write(" " + relation + " " + Decimals.format(side) + "\n");
    }

    private void writeBounds(Writer out, int column) throws IOException {
        String variable = columns.get(column);
        double lower = linear.columnLower(column);
        double upper = linear.columnUpper(column);
        if (lower == upper) {
            out.write(" " + variable + " = " + Decimals.format(lower) + "\n");
        } else if (Double.isFinite(upper)) {
            String from = Double.isFinite(lower) ? Decimals.format(lower) : "-inf";
            out.write(" " + from + " <= " + variable + " <= " + Decimals.format(upper) + "\n");
        } else if (Double.isInfinite(lower)) {
            out.write(" " + variable + " free\n");
        } else if (lower != 0) {
            out.write(" " + variable + " >= " + Decimals.format(lower) + "\n");
        }
    }

    private void startLine(Writer out, String label) throws IOException {
        out.write(" " + label + ":");
        width = label.length() + 2;
    }

    private void writeTerm(Writer out, double coefficient, int column) throws IOException {
        String term =
                (coefficient < 0 ? " - " : " + ") + Decimals.format(Math.abs(coefficient)) + " " + columns.get(column);
        if (width + term.length() > LINE_WIDTH) {
            out.write("\n  ");
            width = 2;
        }
        out.write(term);
        width += term.length();
    }
}
