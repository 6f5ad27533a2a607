package org.recourse.solver.extensive;

import java.util.Iterator;
import java.util.List;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.LinearProgram;

/** The engines for an extensive form when the user names none: the fastest first, then those to fall back on. */
final class EngineOrder {
    /** From about this many rows, HiGHS usually repays the time that it takes to load. */
    private static final int LARGE_ROWS = 5000;

    private EngineOrder() {}

    /** Returns the engines that are installed and can run. Each is asked only when it is its turn, as that loads it. */
    static Iterator<String> of(LinearProgram linear, Registry registry) {
        List<Engine> installed = registry.all(Engine.class);
        return preferred(linear).stream()
                .filter(name -> installed.stream()
                        .anyMatch(engine -> engine.name().equals(name)
                                && engine.unavailability().isEmpty()))
                .iterator();
    }

    private static List<String> preferred(LinearProgram linear) {
        if (linear.integerCount() > 0) {
            return List.of("highs", "ojalgo");
        }
        // On a large program ojAlgo would only delay the report of a failure.
        return linear.rowCount() >= LARGE_ROWS ? List.of("highs", "simplex") : List.of("simplex", "highs", "ojalgo");
    }
}
