package org.recourse.solver.nested;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Transport;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutSelection;
import org.recourse.support.Lattice;

/** What the two solvers have in common: the programs that they take, and the plugins that they gather. */
final class Staged {
    static final Set<Role<?>> ROLES =
            Set.of(Engine.ROLE, Engine.MASTER_ROLE, CutSelection.ROLE, Risk.ROLE, Execution.ROLE, Transport.ROLE);

    /** A smaller extensive form is solved before the passes have warmed up. */
    private static final double LEAST_SIZE = 20_000;

    private Staged() {}

    /** Returns whether the user's choices call for one of these solvers. */
    static boolean isAskedFor(Program program, Settings settings) {
        return program.stageCount() > 1
                && (settings.wantsStrategy()
                        || Stream.of(Risk.ROLE, CutSelection.ROLE).anyMatch(settings.choices()::containsKey));
    }

    /** Returns whether going stage by stage is likely to beat the extensive form. */
    static boolean pays(Program program) {
        Core core = program.core();
        double stageSize = (core.linear().columnCount() + core.linear().rowCount()) / (double) program.stageCount();
        return !core.hasIntegersFrom(1) && Lattice.paths(program.scenarios()) * stageSize >= LEAST_SIZE;
    }

    static Outcome solve(Program program, int blockCount, SolveContext context, Function<Training, Outcome> method) {
        if (program.stageCount() < 2) {
            throw new InputException("Going stage by stage needs at least two stages. Use --solver extensive.");
        }
        if (program.core().hasIntegersFrom(1)) {
            boolean canBeWhole = Lattice.canList(program.scenarios()) && !isAskedFor(program, context.settings());
            throw new InputException(
                    "Cuts cannot stand for integer variables after the first stage. Use --relax to make all"
                            + " variables continuous"
                            + (canBeWhole
                                    ? ", or --solver extensive."
                                    : ". The extensive form could, but it needs all paths listed, and gives no"
                                            + " strategy or nested risk."));
        }
        Selection<Engine> engine = context.selectEngine(Engine.ROLE, Set.of(Capability.LINEAR, Capability.RAYS));
        Optional<Selection<Engine>> integerEngine = program.core().hasIntegersFrom(0)
                ? Optional.of(context.selectEngine(Engine.MASTER_ROLE, Set.of(Capability.INTEGERS)))
                : Optional.empty();
        Kit kit = new Kit(
                new Layout(program, context),
                engine,
                context.select(CutSelection.ROLE, "level-one"),
                Optional.ofNullable(context.settings().choices().get(Risk.ROLE))
                        .map(choice -> context.select(Risk.ROLE, choice.toString())));
        // A measure that cannot be nested says so before any work.
        kit.measure().ifPresent(measure -> measure.weights(new double[] {1}, new double[] {0}));
        try (Crew crew = new Crew(kit, blockCount, context)) {
            return method.apply(new Training(crew, integerEngine, context));
        }
    }
}
