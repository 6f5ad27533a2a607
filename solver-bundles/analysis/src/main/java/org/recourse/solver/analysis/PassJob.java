package org.recourse.solver.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.Conflict;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.JobFactory;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.HorizontalStructure;
import org.recourse.api.structure.ScenarioProblem;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.solver.workers.Protocol;

/**
 * The workers' side of one pass over all scenarios. Nothing is kept of a scenario but its cost.
 *
 * @param decision the one to evaluate, or none to solve each scenario as if it were known in advance
 */
record PassJob(
        Program program,
        Selection<Engine> engine,
        Optional<double[]> decision,
        Supplier<? extends ScenarioSolver> solvers)
        implements Protocol<Boolean, PassJob.Answer> {
    private static final String NAME = "sweep";
    private static final int MAX_CONFLICTS = 8;

    /**
     * A block's costs, which are infinity where there is no recourse and minus infinity where there is no limit.
     *
     * @param conflicts those of the first few infeasible scenarios
     */
    record Answer(double[] costs, List<Conflict> conflicts, long pivots) {}

    static PassJob of(Program program, Selection<Engine> engine, Optional<double[]> decision, Registry registry) {
        if (decision.isEmpty()) {
            HorizontalStructure structure = Structure.find(registry, HorizontalStructure.class);
            return new PassJob(program, engine, decision, () -> new WaitAndSeeSolver(structure.open(program, engine)));
        }
        VerticalForm form = Structure.find(registry, VerticalStructure.class).build(program);
        return new PassJob(
                program, engine, decision, () -> new RecourseSolver(program, form, engine, decision.orElseThrow()));
    }

    @Override
    public Evaluator<Boolean, Answer> newEvaluator() {
        return new BlockEvaluator(solvers.get());
    }

    @Override
    public void writeSetup(Encoder out) {
        out.choice(engine.toChoice()).flag(decision.isPresent());
        decision.ifPresent(out::numbers);
    }

    @Override
    public void writeDecision(Boolean signal, int[] blocks, Encoder out) {
        out.flag(signal);
    }

    @Override
    public Boolean readDecision(int[] blocks, Decoder in) {
        return in.flag();
    }

    @Override
    public void writeAnswer(Answer answer, Encoder out) {
        out.numbers(answer.costs()).list(answer.conflicts(), Encoder::conflict).longInteger(answer.pivots());
    }

    @Override
    public Answer readAnswer(Decoder in) {
        return new Answer(in.numbers(), in.list(Decoder::conflict), in.longInteger());
    }

    @Override
    public String factory() {
        return NAME;
    }

    /** Rebuilds the job in another process. */
    @Component
    public static final class Factory extends AbstractPlugin implements JobFactory {
        public Factory() {
            super(NAME, "Finds each scenario's cost, at a decision or with foresight.");
        }

        @Override
        public Job<?, ?> rebuild(Program program, Decoder setup, SolveContext context) {
            Selection<Engine> engine = context.registry().select(Engine.ROLE, setup.choice());
            return of(
                    program,
                    engine,
                    setup.flag() ? Optional.of(setup.numbers()) : Optional.empty(),
                    context.registry());
        }
    }

    private final class BlockEvaluator implements Evaluator<Boolean, Answer> {
        private final ScenarioSolver solver;

        /** Where every block starts, on whichever thread. */
        private @Nullable WarmStart seed;

        BlockEvaluator(ScenarioSolver solver) {
            this.solver = solver;
        }

        @Override
        public Optional<Answer> evaluate(Decision<Boolean> decision, int block, BooleanSupplier stop) {
            if (seed == null) {
                solver.solve(0, null, stop);
                seed = solver.save(null);
            }
            long pivotsBefore = solver.pivots();
            double[] costs = new double[blocks().end(block) - blocks().start(block)];
            List<Conflict> conflicts = new ArrayList<>();
            WarmStart previous = null;
            for (int k = 0; k < costs.length; k++) {
                LpStatus status = solver.solve(blocks().start(block) + k, k == 0 ? seed : previous, stop);
                if (status == LpStatus.STOPPED || stop.getAsBoolean()) {
                    return Optional.empty();
                }
                if (status == LpStatus.INFEASIBLE && conflicts.size() < MAX_CONFLICTS) {
                    conflicts.add(solver.conflict());
                }
                double limitless = status == LpStatus.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
                costs[k] = status == LpStatus.OPTIMAL ? solver.cost() : limitless;
                previous = solver.save(previous);
            }
            return Optional.of(new Answer(costs, conflicts, solver.pivots() - pivotsBefore));
        }

        @Override
        public void close() {
            solver.close();
        }
    }

    /** All stages, for a decision maker who knows the scenario in advance. */
    private record WaitAndSeeSolver(ScenarioProblem problem) implements ScenarioSolver {
        @Override
        public LpStatus solve(int scenario, @Nullable WarmStart start, BooleanSupplier stop) {
            problem.select(scenario);
            problem.solver().restore(start);
            return problem.solver().solve(stop);
        }

        @Override
        public double cost() {
            return problem.constant() + problem.solver().objective();
        }

        @Override
        public Conflict conflict() {
            return problem.conflict();
        }

        @Override
        public WarmStart save(@Nullable WarmStart reuse) {
            return problem.solver().save(reuse);
        }

        @Override
        public long pivots() {
            return problem.solver().pivots();
        }

        @Override
        public void close() {
            problem.close();
        }
    }
}
