package org.recourse.solver.hedging;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Transport;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.structure.HorizontalStructure;
import org.recourse.api.structure.Structure;
import org.recourse.internal.choice.FirstDecision;
import org.recourse.internal.choice.SolverChoice;
import org.recourse.internal.scenarios.CoreEditor;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Starts;
import org.recourse.solver.workers.Workers;

/** The {@code ph} solver. It gathers the structure, the engines and the policies, and starts the method. */
@Component
public final class HedgingSolver extends AbstractPlugin implements Solver {
    private static final Option<Double> TOLERANCE = Option.share(
                    "tolerance",
                    "Stop as converged once both residuals are below this share of the consensus; 0 for never.")
            .withDefault(0.0);

    private static final Option<Integer> ROUNDS = Option.integer(
            "rounds", 1, Integer.MAX_VALUE, "The rounds at which to give up. Otherwise 10,000, or 100 with integers.");

    public HedgingSolver() {
        super(
                "ph",
                "Progressive hedging: solves each scenario alone, and prices their disagreement until it ends.",
                TOLERANCE,
                ROUNDS);
    }

    @Override
    public boolean uses(Role<?> role) {
        return Set.of(Engine.ROLE, Penalty.ROLE, Proximal.ROLE, Execution.ROLE, Transport.ROLE, Crash.ROLE)
                .contains(role);
    }

    @Override
    public boolean takes(Feature feature) {
        return feature == Feature.QUADRATIC_COSTS;
    }

    @Override
    public int suitability(Program program, Settings settings) {
        return program.stageCount() > 1 && settings.choices().containsKey(Penalty.ROLE) ? SolverChoice.ASKED_FOR : 0;
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        if (program.stageCount() < 2) {
            throw new InputException("The ph solver needs at least two stages. Use --solver extensive.");
        }
        return FirstDecision.behind(() -> hedge(withSquaresLast(program), options, context), program, context);
    }

    /** The proximal term takes the curvature of the shared columns, so their own goes to copies in the last stage. */
    private static Program withSquaresLast(Program program) {
        LinearProgram linear = program.core().linear();
        if (!linear.isQuadratic()) {
            return program;
        }
        int last = program.stageCount() - 1;
        CoreEditor editor = new CoreEditor(program.core());
        for (int column : linear.curvedColumns()) {
            if (editor.stageOf(column) < last) {
                int copy = editor.addSum(last, "square", Map.of(column, 1.0));
                editor.builder.curvature(column, 0).curvature(copy, linear.curvature(column));
            }
        }
        return editor.build(program.scenarios());
    }

    private static Outcome hedge(Program program, Options options, SolveContext context) {
        boolean hasIntegers = program.core().hasIntegersFrom(0);
        Selection<Proximal> proximal = context.select(Proximal.ROLE, hasIntegers ? "linearized" : "quadratic");
        if (hasIntegers && proximal.plugin().needs() != Capability.LINEAR) {
            throw new InputException("No engine combines integer columns with the "
                    + proximal.plugin().name() + " proximal term. Use --proximal linearized.");
        }
        Selection<Engine> engine = context.selectEngine(
                Engine.ROLE,
                Set.of(hasIntegers ? Capability.INTEGERS : proximal.plugin().needs()));
        Selection<Engine> linearEngine = engine.plugin().capabilities().containsAll(CutModel.NEEDED)
                ? engine
                : context.selectEngine(Engine.MASTER_ROLE, CutModel.NEEDED);
        Selection<Penalty> penalty = context.select(Penalty.ROLE, "adaptive");
        Workers.execution(context);
        HorizontalStructure structure = Structure.find(context.registry(), HorizontalStructure.class);
        Tree tree = new Tree(program);
        HedgingJob job = new HedgingJob(program, tree, structure, proximal, engine, linearEngine);
        int rounds = context.settings().maxIterations().orElse(options.getOrChoose(ROUNDS, hasIntegers ? 100 : 10_000));
        Schedule schedule = new Schedule(rounds, options.get(TOLERANCE));
        Penalties penalties = new Penalties(penalty, context);
        try (Certificate certificate = new Certificate(program, tree, linearEngine, context)) {
            Optional<double[]> start = certificate.ledger.hasIncumbent() ? Optional.empty() : start(program, context);
            try (Workers<Order, Report> workers = new Workers<>(job, context)) {
                return new HedgingMethod(program, tree, certificate, penalties, workers, schedule, context).run(start);
            }
        }
    }

    /** Hedging needs no start, but gains from a sample's. A start becomes the first centre and the first candidate. */
    private static Optional<double[]> start(Program program, SolveContext context) {
        boolean samples = HedgingMethod.hasCheapCandidates(program) && Starts.isWorthSampling(program);
        if (context.settings().start().isPresent()
                || !(samples || context.settings().choices().containsKey(Crash.ROLE))) {
            return context.start(program);
        }
        return Starts.of(context.select(Crash.ROLE, "sample"), program, context);
    }
}
