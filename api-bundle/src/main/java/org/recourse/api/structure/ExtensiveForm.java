package org.recourse.api.structure;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.Conflict;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.program.LinearProgram;

/** A copy of each stage's columns and rows for each node of the scenario tree. The first stage comes first. */
@ProviderType
public interface ExtensiveForm {
    /** Returns the linear program. A name after the first stage is the core's, then {@code @}, then a scenario's. */
    LinearProgram linear();

    /** Returns the column that stands for a column of the core in a scenario. */
    int column(int scenario, int coreColumn);

    /** Returns the row that stands for a row of the core in a scenario. */
    int row(int scenario, int coreRow);

    /**
     * Explains, by scenarios and the core's constraints, the Farkas ray of a solver that found this form infeasible.
     */
    List<Conflict> conflicts(LpSolver solver);
}
