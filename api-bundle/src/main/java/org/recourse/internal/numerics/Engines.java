package org.recourse.internal.numerics;

import java.util.List;
import org.recourse.api.InputException;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;

/** Loads programs that may be quadratic. An engine's own loading knows only their linear part. */
public final class Engines {
    private Engines() {}

    /**
     * Loads a program, which must minimize.
     *
     * @throws InputException if it is quadratic, and the engine takes only linear ones
     */
    public static LpSolver load(Selection<Engine> engine, LinearProgram program) {
        int[] curved = program.curvedColumns();
        if (curved.length > 0 && program.integerCount() > 0) {
            return new OuterApproximation(engine, program, List.of());
        }
        if (curved.length > 0 && !engine.plugin().capabilities().contains(Capability.QUADRATIC)) {
            throw new InputException(
                    "The " + engine.plugin().name() + " engine takes no quadratic costs. Leave out --engine.");
        }
        LpSolver solver = engine.plugin().load(program, engine.options());
        for (int column : curved) {
            solver.setCurvature(column, program.curvature(column));
        }
        return solver;
    }
}
