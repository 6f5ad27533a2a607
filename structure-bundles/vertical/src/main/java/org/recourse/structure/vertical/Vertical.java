package org.recourse.structure.vertical;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.structure.Listing;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;

/** The {@code vertical} structure. */
@Component(service = Structure.class)
public final class Vertical extends AbstractPlugin implements VerticalStructure {
    public Vertical() {
        super("vertical", "A first stage, and a subproblem for each scenario given its decision.");
    }

    @Override
    public VerticalForm build(Program program) {
        if (program.stageCount() != 2 || program.sense() != Sense.MINIMIZE) {
            throw new IllegalArgumentException("The vertical structure is for programs that minimize over two stages.");
        }
        return new StageSplit(program);
    }

    @Override
    public List<Listing> listings(Program program, int scenarios) {
        if (program.stageCount() != 2) {
            throw new InputException("The vertical structure needs two stages, and this program has "
                    + program.stageCount() + ". Use --structure deterministic or horizontal.");
        }
        LinearProgram first = program.core().linear(0).build();
        List<Listing> listings = new ArrayList<>(List.of(new Listing("First stage", first, 0)));
        for (int scenario = 0; scenario < scenarios; scenario++) {
            LinearProgram second = beyond(first, program.linear(scenario));
            listings.add(Listing.ofScenario(program.scenarios(), scenario, second, first.columnCount()));
        }
        return listings;
    }

    /** Returns a scenario's problem without the first stage's rows and costs. */
    private static LinearProgram beyond(LinearProgram first, LinearProgram whole) {
        int firstRow = first.rowCount();
        LinearProgram.Builder builder = LinearProgram.builder()
                .sense(whole.sense())
                .constant(whole.constant() - first.constant())
                .names(whole::columnName, row -> whole.rowName(firstRow + row));
        for (int row = firstRow; row < whole.rowCount(); row++) {
            builder.addRow(whole.rowLower(row), whole.rowUpper(row));
        }
        SparseMatrix matrix = whole.matrix();
        for (int column = 0; column < whole.columnCount(); column++) {
            double cost = whole.cost(column) - (column < first.columnCount() ? first.cost(column) : 0);
            builder.cost(builder.addCopy(whole, column), cost);
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                if (matrix.row(entry) >= firstRow) {
                    builder.addCoefficient(matrix.row(entry) - firstRow, column, matrix.value(entry));
                }
            }
        }
        return builder.build();
    }
}
