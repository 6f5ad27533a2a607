package org.recourse.api.solver;

import org.osgi.annotation.versioning.ProviderType;

/** What a solver knows of the stages after the first, for the result's strategy. Only Recourse's solvers make one. */
@ProviderType
public interface Plan {}
