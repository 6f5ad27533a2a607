package org.recourse.api.structure;

import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;

/** Lays out a program of any number of stages as one whole problem for each scenario. */
@ProviderType
public interface HorizontalStructure extends Structure {
    /** Loads the core of a minimizing program into an engine, for one thread to solve any of the scenarios. */
    ScenarioProblem open(Program program, Selection<Engine> engine);
}
