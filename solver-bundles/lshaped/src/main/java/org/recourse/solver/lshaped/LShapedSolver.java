package org.recourse.solver.lshaped;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Transport;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;
import org.recourse.internal.choice.Handover;
import org.recourse.internal.choice.Probation;
import org.recourse.internal.choice.SolverChoice;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Ledger;
import org.recourse.solver.lshaped.branchandcut.Integers;
import org.recourse.solver.lshaped.branchandcut.LinearPasses;
import org.recourse.solver.lshaped.linear.Assembly;
import org.recourse.solver.lshaped.linear.BlockAnswer;
import org.recourse.solver.lshaped.linear.CutJob;
import org.recourse.solver.lshaped.linear.LShapedMethod;
import org.recourse.solver.lshaped.linear.Masters;
import org.recourse.solver.lshaped.linear.Reweighting;
import org.recourse.solver.lshaped.linear.SaddleMethod;
import org.recourse.solver.lshaped.linear.ScenarioClusters;
import org.recourse.solver.lshaped.linear.Trial;
import org.recourse.solver.lshaped.parts.SplitMethod;
import org.recourse.solver.workers.Workers;

/** The {@code lshaped} solver. It gathers the structure, the engines and the policies, and starts the method. */
@Component
public final class LShapedSolver extends AbstractPlugin implements Solver {
    static final String NAME = "lshaped";

    private static final Option<Integer> PARTS = Option.integer(
            "parts", 1, 1000, "Splits each scenario into about so many parts, to keep more cores busy. Otherwise 1.");

    public LShapedSolver() {
        super(NAME, "Decomposes a two-stage program by stages, and builds the expected cost from cuts.", PARTS);
    }

    @Override
    public boolean uses(Role<?> role) {
        return Set.of(
                        Engine.ROLE,
                        Engine.MASTER_ROLE,
                        Regularization.ROLE,
                        Aggregation.ROLE,
                        Consolidation.ROLE,
                        Proximal.ROLE,
                        Execution.ROLE,
                        Transport.ROLE,
                        Crash.ROLE)
                .contains(role);
    }

    @Override
    public boolean takes(Feature feature) {
        return feature != Feature.CYCLE;
    }

    @Override
    public int suitability(Program program, Settings settings) {
        if (program.stageCount() != 2 || tiesIntegerRecourse(program)) {
            return 0;
        }
        boolean isAskedFor = settings.maxIterations().isPresent()
                || settings.start().isPresent()
                || !Set.of(Solver.ROLE, Engine.ROLE)
                        .containsAll(settings.choices().keySet());
        int scenarios = program.scenarios().count();
        boolean suits = scenarios > 1 && (isAskedFor || SolverChoice.lshapedPays(program.core(), scenarios));
        return suits ? SolverChoice.FASTER : SolverChoice.LAST_RESORT;
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        if (program.stageCount() != 2) {
            throw new InputException("The lshaped solver needs two stages, and this program has " + program.stageCount()
                    + ". Use --solver extensive.");
        }
        if (tiesIntegerRecourse(program)) {
            throw new InputException("The lshaped solver takes constraints across scenarios only where the recourse is"
                    + " continuous, and that of most probabilities is not. Use --solver extensive.");
        }
        int parts = parts(program, options, context);
        if (!program.core().statistics().isEmpty()) {
            return Handover.afterIntegerMethod(new SaddleMethod(program, context).run(), program, context);
        } else if (!program.core().hasIntegersFrom(0)) {
            return Probation.run(NAME, watched -> decompose(program, null, parts, watched), program, context);
        }
        Program relaxed = new Program(program.core().relaxed(), program.scenarios());
        Integers integers = new Integers(program, context);
        Outcome outcome = ClusteredSearch.orElse(() -> decompose(relaxed, integers, 1, context), integers, context);
        return Handover.afterIntegerMethod(outcome, program, context);
    }

    /**
     * A reformulation adds a continuous column that every scenario uses, which matters where all others are binary.
     * Elsewhere its cut for each group saves more rounds, and only it lets clusters stand in for many scenarios.
     */
    @Override
    public boolean reweights(Program program, Settings settings) {
        Core core = program.core();
        return core.hasIntegersFrom(0)
                && Arrays.stream(core.linkingColumns()).allMatch(core.linear()::isBinary)
                && (core.hasIntegersFrom(1) || !ScenarioClusters.areMany(program.scenarios()))
                && !settings.choices().containsKey(Aggregation.ROLE)
                && IntStream.range(0, program.scenarios().count())
                        .allMatch(k -> program.scenarios().probability(k) > 0);
    }

    @Override
    public Outcome solveReweighted(Program program, Selection<Risk> risk, Options options, SolveContext context) {
        if (!SolverChoice.hasExactCuts(program.core())) {
            throw new InputException("With integer recourse, the lshaped solver takes this measure of risk only if the"
                    + " first stage passes on binary values alone. Use --solver nested.");
        } else if (context.settings().choices().containsKey(Aggregation.ROLE)) {
            throw new InputException("This measure of risk needs a cut from each scenario. Leave out --aggregation.");
        }
        parts(program, options, context);
        Integers integers = program.core().hasIntegersFrom(0) ? new Integers(program, context) : null;
        Program relaxed = new Program(program.core().relaxed(), program.scenarios());
        Assembly assembly = new Assembly(relaxed, context);
        VerticalForm form =
                Structure.find(context.registry(), VerticalStructure.class).build(relaxed);
        CutJob job = new CutJob(relaxed, form, assembly.engine, context.select(Aggregation.ROLE, "none"), () -> 1);
        CutModel model = new CutModel(form.firstStage(), 1);
        Reweighting reweighting = new Reweighting(risk, program.scenarios());
        model.resume(context.checkpoint(), "lshaped reweighted");
        return integers == null
                ? iterate(assembly, model, job, reweighting, 1, context)
                : search(integers, assembly, model, job, reweighting, context);
    }

    private static boolean tiesIntegerRecourse(Program program) {
        return !program.core().statistics().isEmpty() && program.core().hasIntegersFrom(1);
    }

    private static int parts(Program program, Options options, SolveContext context) {
        boolean hasIntegers = program.core().hasIntegersFrom(0);
        int parts = options.find(PARTS).orElse(1);
        if (parts > 1 && (hasIntegers || !Feature.of(program).isEmpty())) {
            context.warn("The scenarios stay whole, since the program "
                    + (hasIntegers ? "has integers." : "is not linear, or ties them together."));
            return 1;
        }
        return parts;
    }

    /** Solves a linear program, or the integer one whose relaxation it is. */
    private static Outcome decompose(Program program, @Nullable Integers integers, int parts, SolveContext context) {
        Assembly assembly = new Assembly(program, integers == null ? "partial" : integers.aggregation(), context);
        VerticalForm form =
                Structure.find(context.registry(), VerticalStructure.class).build(program);
        CutJob job = new CutJob(program, form, assembly.engine, assembly.aggregation, assembly.aggregator);
        CutModel model = new CutModel(form.firstStage(), job.partition.groupCount());
        model.resume(context.checkpoint(), job.partition.name());
        return integers == null
                ? iterate(assembly, model, job, null, parts, context)
                : search(integers, assembly, model, job, null, context);
    }

    private static Outcome iterate(
            Assembly assembly,
            CutModel model,
            CutJob job,
            @Nullable Reweighting reweighting,
            int parts,
            SolveContext context) {
        Program program = job.program();
        Ledger ledger = new Ledger(model.base(), program.core().stages().get(0), context).resumed(NAME);
        Optional<double[]> start = ledger.hasIncumbent() ? Optional.empty() : assembly.start();
        try (Masters masters = new Masters(model, assembly, ledger, context);
                Workers<Trial, BlockAnswer> workers = new Workers<>(job, context)) {
            LShapedMethod method = new LShapedMethod(masters, job.partition, reweighting, workers, context);
            return parts > 1 ? new SplitMethod(program, method, ledger, context).run(parts, start) : method.run(start);
        }
    }

    private static Outcome search(
            Integers integers,
            Assembly assembly,
            CutModel model,
            CutJob job,
            @Nullable Reweighting reweighting,
            SolveContext context) {
        try (Workers<Trial, BlockAnswer> workers = new Workers<>(job, context)) {
            LinearPasses passes = new LinearPasses(model, job, reweighting, workers, context);
            try (IntegerMethod method = new IntegerMethod(integers, assembly, model, passes, context)) {
                return method.run();
            }
        }
    }
}
