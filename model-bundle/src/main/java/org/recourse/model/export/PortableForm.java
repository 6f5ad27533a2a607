package org.recourse.model.export;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Statistic;
import org.recourse.api.structure.DeterministicStructure;
import org.recourse.api.structure.Structure;
import org.recourse.model.text.Interruption;

/** The extensive form, restated without the features on which other solvers' readers disagree. */
final class PortableForm {
    private PortableForm() {}

    /**
     * Returns the extensive form of a program. Its free rows are left out. Its constant is the cost of a last column,
     * which is fixed at 1, because CLP and GLPK give opposite signs to a right-hand side on the objective. That column
     * also serves a program that has none.
     */
    static LinearProgram of(Program program, Registry registry) {
        if (program.core().statistics().stream().anyMatch(mean -> mean.kind() != Statistic.Kind.MEAN)) {
            throw new InputException("A limit on a variance is a quadratic constraint, which is not exported. Put the"
                    + " variance into the objective.");
        }
        BooleanSupplier stop = Thread.currentThread()::isInterrupted;
        LinearProgram linear = Structure.find(registry, DeterministicStructure.class)
                .build(program, stop)
                .orElseThrow(Interruption::stopped)
                .linear();
        LinearProgram.Builder builder = LinearProgram.builder().sense(linear.sense());
        int[] kept = IntStream.range(0, linear.rowCount())
                .filter(row -> Double.isFinite(linear.rowLower(row)) || Double.isFinite(linear.rowUpper(row)))
                .toArray();
        int[] newRows = new int[linear.rowCount()];
        Arrays.fill(newRows, -1);
        for (int row : kept) {
            newRows[row] = builder.addRow(linear.rowLower(row), linear.rowUpper(row));
        }
        SparseMatrix matrix = linear.matrix();
        for (int column = 0; column < linear.columnCount(); column++) {
            Interruption.check(column);
            builder.addCopy(linear, column);
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                if (newRows[matrix.row(entry)] >= 0 && matrix.value(entry) != 0) {
                    builder.addCoefficient(newRows[matrix.row(entry)], column, matrix.value(entry));
                }
            }
        }
        if (linear.constant() != 0 || linear.columnCount() == 0) {
            builder.addColumn(linear.constant(), 1, 1);
        }
        return builder.names(
                        column -> column < linear.columnCount() ? linear.columnName(column) : "CONSTANT",
                        row -> linear.rowName(kept[row]))
                .build();
    }
}
