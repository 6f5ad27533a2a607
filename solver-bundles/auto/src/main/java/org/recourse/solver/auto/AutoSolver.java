package org.recourse.solver.auto;

import java.util.Arrays;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.Settings;
import org.recourse.api.engine.Engine;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;

/** The {@code auto} solver, which hands over to the one that suits the program and the user's other choices. */
@Component
public final class AutoSolver implements Solver {
    /** Up to about this many rows, one solve of the extensive form beats rounds of decomposition. */
    private static final int SMALL_ROWS = 1500;

    /** With integer recourse, decomposition may try many choices, which pays only with many scenarios for each. */
    private static final int FEW_SCENARIOS = 10;

    public AutoSolver() {}

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String summary() {
        return "Decomposes a large two-stage program where that is exact, and otherwise solves the extensive form.";
    }

    @Override
    public boolean uses(Role<?> role) {
        return true;
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        Settings settings = context.settings();
        if (program.stageCount() > 1 && settings.choices().containsKey(Penalty.ROLE)) {
            return context.delegate("ph", program);
        }
        return context.delegate(decomposes(program, settings) ? "lshaped" : "extensive", program);
    }

    private static boolean decomposes(Program program, Settings settings) {
        if (program.stageCount() != 2 || !isExactlyDecomposable(program.core())) {
            return false;
        }
        boolean askedFor = settings.maxIterations().isPresent()
                || settings.start().isPresent()
                || !Set.of(Solver.ROLE, Engine.ROLE)
                        .containsAll(settings.choices().keySet());
        int scenarios = program.scenarios().count();
        long rows =
                (long) scenarios * Math.max(1, program.core().stages().get(1).rowCount());
        boolean isLarge = program.core().hasIntegersFrom(1)
                ? scenarios >= 2 * program.core().linkingColumns().length && scenarios >= FEW_SCENARIOS
                : rows > SMALL_ROWS;
        return scenarios > 1 && (askedFor || isLarge);
    }

    private static boolean isExactlyDecomposable(Core core) {
        return !core.hasIntegersFrom(1) || Arrays.stream(core.linkingColumns()).allMatch(core.linear()::isBinary);
    }
}
