package org.recourse.api.solver;

import java.util.function.IntFunction;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;

/** Solves the scenarios of a minimizing program one by one. */
@ProviderType
public interface Analyzer extends Plugin {
    Role<Analyzer> ROLE = new Role<>("analyzer", Analyzer.class);

    /**
     * Finds the best that can be done after a decision: its expected cost, and its cost in each scenario. With two
     * stages, that is infinite where there is no recourse.
     */
    Outcome evaluate(Program program, double[] decision, SolveContext context);

    /** Finds each scenario's own optimum, and their expectation. */
    Outcome waitAndSee(Program program, SolveContext context);

    /** Returns the responses to a decision that has one in every scenario. The function is safe for many threads. */
    IntFunction<Response> responses(Program program, double[] decision, SolveContext context);
}
