package org.recourse.api.structure;

import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;

/** A two-stage program split by stages. It is safe for many threads. */
@ProviderType
public interface VerticalForm {
    /** Returns the first stage alone. Its objective plus the expected value of the subproblems is the total cost. */
    LinearProgram firstStage();

    /** Loads the second stage into an engine, for one thread to solve any of the scenarios. */
    Subproblem open(Selection<Engine> engine);
}
