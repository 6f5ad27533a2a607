package org.recourse.solver.lshaped;

import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Rounds;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;

/** The {@code lshaped} solver. It gathers the structure, the engines and the policies, and starts the method. */
@Component
public final class LShapedSolver implements Solver {
    private static final Set<Capability> NEEDED = Set.of(Capability.LINEAR, Capability.RAYS);

    /** With fewer scenarios, a sample of them saves less than it costs. */
    private static final int SCENARIOS_WORTH_SAMPLING = 200;

    public LShapedSolver() {}

    @Override
    public String name() {
        return "lshaped";
    }

    @Override
    public String summary() {
        return "Decomposes a two-stage program by stages, and builds the expected cost from cuts.";
    }

    @Override
    public boolean uses(Role<?> role) {
        return Set.of(
                        Engine.ROLE,
                        Engine.MASTER_ROLE,
                        Regularization.ROLE,
                        Aggregation.ROLE,
                        Execution.ROLE,
                        Crash.ROLE)
                .contains(role);
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        if (program.stageCount() != 2) {
            throw new InputException("The lshaped solver needs two stages, and this program has " + program.stageCount()
                    + ". Use --solver extensive.");
        }
        program.requireContinuous();
        Selection<Engine> engine = context.selectEngine(Engine.ROLE, "simplex", NEEDED);
        Selection<Engine> masterEngine =
                context.selectEngine(Engine.MASTER_ROLE, engine.toChoice().toString(), NEEDED);
        Selection<Regularization> regularization = context.select(Regularization.ROLE, "trust-region");
        Selection<Aggregation> aggregation = context.select(Aggregation.ROLE, "partial");
        Selection<Execution> execution = context.select(Execution.ROLE, "synchronous");
        boolean many = program.scenarios().count() >= SCENARIOS_WORTH_SAMPLING;
        Selection<Crash> crash = context.select(Crash.ROLE, many ? "sample" : "expected-value");

        VerticalForm form =
                Structure.find(context.registry(), VerticalStructure.class).build(program);
        Regularizer regularizer = regularization.plugin().create(regularization.options(), context);
        Aggregator aggregator = aggregation.plugin().create(program, aggregation.options(), context);
        Partition partition = new Partition(program.scenarios().count(), aggregator.groupSize());
        CutJob job = new CutJob(program.scenarios(), form, engine, partition);
        Optional<double[]> start = crash.plugin().start(program, crash.options(), context);
        try (MasterProblem master =
                        new MasterProblem(form.firstStage(), partition.groupCount(), masterEngine, context);
                Rounds<Trial, BlockAnswer> rounds = execution.plugin().start(job, execution.options(), context)) {
            return new LShapedMethod(master, partition, regularizer, rounds, context).run(start);
        }
    }
}
