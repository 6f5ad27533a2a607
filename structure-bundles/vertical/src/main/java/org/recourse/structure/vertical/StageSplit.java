package org.recourse.structure.vertical;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.structure.VerticalForm;
import org.recourse.internal.numerics.Feasibility;

/** The blocks of a two-stage core, shared by all threads. */
public final class StageSplit implements VerticalForm {
    final Program program;
    final LinearProgram firstStage;

    /** The second stage with the first fixed at zero. It has the first scenario's numbers, so that it scales well. */
    final LinearProgram secondStage;

    /** The first stage's columns whose cost is random. */
    final int[] randomFirstCosts;

    final Optional<Presolve> presolve;

    /**
     * The second stage's columns that may have a curvature or a bound other than zero, and so a share in a cut's
     * constant.
     */
    final int[] boundedColumns;

    /** The rows of the second stage in which a coefficient of the first is random. */
    final BitSet randomUse = new BitSet();

    /** Whether all scenarios have the same costs and coefficients, and so the same dual solutions. */
    final boolean hasRandomBoundsOnly;

    public StageSplit(Program program) {
        this.program = program;
        Core core = program.core();
        firstStage = core.linear(0).build();
        secondStage = new Core(core.name(), program.linear(0), core.stages(), List.of())
                .linear(1)
                .build();
        int width = firstStage.columnCount();
        BitSet costs = new BitSet();
        BitSet bounded = new BitSet();
        BitSet changing = new BitSet();
        for (RandomEntry entry : core.entries()) {
            if (entry.target() == RandomEntry.Target.COST) {
                costs.set(entry.column(), entry.column() < width);
            } else if (entry.row() < 0 && entry.column() >= 0) {
                bounded.set(entry.column() - width);
            } else if (entry.column() >= 0 && entry.column() < width) {
                randomUse.set(entry.row() - firstStage.rowCount());
            } else if (entry.target() == RandomEntry.Target.COEFFICIENT) {
                changing.set(entry.row() - firstStage.rowCount());
            }
        }
        for (int column = 0; column < secondStage.columnCount(); column++) {
            double lower = secondStage.columnLower(column);
            double upper = secondStage.columnUpper(column);
            if (Feasibility.cone(lower) != lower
                    || Feasibility.cone(upper) != upper
                    || secondStage.curvature(column) > 0) {
                bounded.set(column);
            }
        }
        hasRandomBoundsOnly = core.entries().stream()
                .noneMatch(entry ->
                        entry.target() == RandomEntry.Target.COST || entry.target() == RandomEntry.Target.COEFFICIENT);
        randomFirstCosts = costs.stream().toArray();
        boundedColumns = bounded.stream().toArray();
        presolve = Presolve.of(secondStage, changing);
    }

    @Override
    public LinearProgram firstStage() {
        return firstStage;
    }

    @Override
    public SecondStage open(Selection<Engine> engine) {
        return new SecondStage(this, engine);
    }
}
