package org.recourse.api.structure;

import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.program.LinearProgram;

/** A copy of each stage's columns and rows for each node of the scenario tree. The first stage comes first. */
@ProviderType
public interface ExtensiveForm {
    /** Returns the linear program. A name after the first stage is the core's, then {@code @}, then a scenario's. */
    LinearProgram linear();

    /** Returns the column that stands for a column of the core in a scenario. */
    int column(int scenario, int coreColumn);

    /** Returns the row of the core of which a row is a copy. */
    int coreRow(int row);

    /** Returns the first scenario that a row belongs to. */
    int scenarioOfRow(int row);
}
