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
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.Duality;
import org.recourse.solver.nested.stage.Stages;
import org.recourse.solver.nested.training.Configuration;
import org.recourse.solver.nested.training.PassWorkers;
import org.recourse.solver.nested.training.Training;

/** What the two solvers have in common: the programs that they take, and the plugins that they gather. */
final class StagedSolvers {
    static final Set<Role<?>> ROLES = Set.of(
            Engine.ROLE,
            Engine.MASTER_ROLE,
            CutSelection.ROLE,
            Duality.ROLE,
            Risk.ROLE,
            Execution.ROLE,
            Transport.ROLE);

    private StagedSolvers() {}

    /** Returns whether the program's graph or the user's choices call for one of these solvers. */
    static boolean isAskedFor(Program program, Settings settings) {
        return program.stageCount() > 1
                && (settings.wantsStrategy()
                        || settings.warmStrategy().isPresent()
                        || !program.scenarios().isListable()
                        || Stream.of(Risk.ROLE, CutSelection.ROLE, Duality.ROLE)
                                .anyMatch(settings.choices()::containsKey));
    }

    static Outcome solve(Program program, int blockCount, SolveContext context, Function<Training, Outcome> method) {
        if (program.stageCount() < 2) {
            throw new InputException("Going stage by stage needs at least two stages. Use --solver extensive.");
        }
        Configuration configuration = Configuration.of(
                new Stages(program, context),
                Optional.ofNullable(context.settings().choices().get(Risk.ROLE)).map(Object::toString),
                context);
        // Among stages with integers, the first is one like the others. Alone, it is likely to be a large search.
        Optional<Selection<Engine>> integerEngine = Optional.of(configuration.engine())
                .filter(any -> program.core().hasIntegersFrom(0))
                .map(usual -> configuration.stages().isInteger
                        ? usual
                        : context.selectEngine(Engine.MASTER_ROLE, Set.of(Capability.INTEGERS)));
        // A measure that cannot be nested says so before any work.
        configuration.measure().ifPresent(measure -> measure.weights(new double[] {1}, new double[] {0}));
        try (PassWorkers workers = new PassWorkers(configuration, blockCount, context)) {
            return method.apply(new Training(workers, integerEngine, context));
        }
    }
}
