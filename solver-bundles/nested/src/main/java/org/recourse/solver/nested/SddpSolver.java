package org.recourse.solver.nested;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.Settings;
import org.recourse.api.execution.Transport;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.PathSampling;
import org.recourse.api.staged.Stopping;
import org.recourse.api.staged.StoppingRule;
import org.recourse.internal.choice.SolverChoice;
import org.recourse.internal.faults.PolicyFault;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.solver.nested.stage.Stages;
import org.recourse.solver.nested.training.SddpMethod;

/** The {@code sddp} solver. */
@Component
public final class SddpSolver extends AbstractPlugin implements Solver {
    private static final Option<Integer> PATHS = Option.integer(
            "paths",
            1,
            4096,
            "The paths of an iteration, and so the most cores in use. Otherwise 2, or 8 on a cluster.");

    private static final Option<Integer> INNER = Option.integer(
                    "inner", 0, 10, "The most states with which an inner approximation is kept, to prove the gap.")
            .withDefault(3);

    public SddpSolver() {
        super(
                "sddp",
                "Stochastic dual dynamic programming: learns along sampled paths, for any number of stages.",
                PATHS,
                INNER);
    }

    @Override
    public boolean takes(Feature feature) {
        return feature == Feature.CYCLE || feature == Feature.QUADRATIC_COSTS;
    }

    @Override
    public boolean uses(Role<?> role) {
        return StagedSolvers.ROLES.contains(role) || role.equals(PathSampling.ROLE) || role.equals(Stopping.ROLE);
    }

    @Override
    public int suitability(Program program, Settings settings) {
        if (program.stageCount() < 2) {
            return 0;
        }
        double paths = program.scenarios().pathCount();
        if (Stream.of(PathSampling.ROLE, Stopping.ROLE).anyMatch(settings.choices()::containsKey)
                || Stageable.hasCycle(program)
                || (program.stageCount() > 2
                        && paths > Stages.MOST_EVALUATED
                        && program.scenarios().policyGraph().isPresent())) {
            return SolverChoice.INDISPENSABLE;
        }
        if (!SolverChoice.samplingPays(program.scenarios())) {
            return 0;
        }
        if (StagedSolvers.isAskedFor(program, settings)) {
            return SolverChoice.ASKED_FOR + SolverChoice.SAMPLING_LEAD;
        }
        return SolverChoice.stagingPays(program) ? SolverChoice.FASTER + SolverChoice.SAMPLING_LEAD : 0;
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        Selection<PathSampling> sampling = context.select(PathSampling.ROLE, "stratified");
        Selection<Stopping> stopping = context.select(Stopping.ROLE, "stall");
        StoppingRule rule =
                PolicyFault.created(Stopping.ROLE, stopping, (plugin, own) -> plugin.create(context.settings(), own));
        return StagedSolvers.solve(
                program,
                options.getOrChoose(PATHS, context.settings().choices().containsKey(Transport.ROLE) ? 8 : 2),
                context,
                training -> new SddpMethod(
                                training,
                                paths(sampling, training.pathLength(), context),
                                rule,
                                options.get(INNER),
                                context)
                        .run());
    }

    private static Supplier<double[]> paths(Selection<PathSampling> sampling, int length, SolveContext context) {
        Supplier<double[]> source = PolicyFault.created(
                PathSampling.ROLE,
                sampling,
                (plugin, own) -> plugin.create(length, context.settings().seed(), own));
        return () -> {
            double[] levels = source.get().clone();
            if (levels.length != length || !Arrays.stream(levels).allMatch(level -> level >= 0 && level <= 1)) {
                throw PolicyFault.of(PathSampling.ROLE, sampling, "a path without a level from 0 to 1 for each stage");
            }
            return levels;
        };
    }
}
