package org.recourse.api.structure;

import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.program.Program;

/** Lays out a two-stage program as a first stage and one subproblem for each scenario. */
@ProviderType
public interface VerticalStructure extends Structure {
    /** Builds the form of a program that minimizes over two stages. */
    VerticalForm build(Program program);
}
