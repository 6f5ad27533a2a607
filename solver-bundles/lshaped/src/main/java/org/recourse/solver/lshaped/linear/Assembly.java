package org.recourse.solver.lshaped.linear;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Consolidator;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.lshaped.Shape;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.SolveContext;
import org.recourse.internal.choice.FirstDecision;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Starts;
import org.recourse.solver.workers.Workers;

/**
 * The engines and policies of one solve: the user's choices, and the defaults for the rest. All are checked at once.
 */
public final class Assembly {
    /** A scenario is large if it has so many rows for each column of the first stage. */
    private static final int ROWS_PER_COLUMN = 20;

    /**
     * Centres take time with the cube of the width. They cost about as much as the solves where that is so many times
     * the rows.
     */
    private static final double CUBE_PER_ROW = 750;

    public final Selection<Engine> engine;
    public final Selection<Engine> masterEngine;
    final Selection<Regularization> regularization;
    final Regularizer regularizer;
    public final Selection<Aggregation> aggregation;
    public final Aggregator aggregator;
    final Consolidator consolidator;

    private final Program program;
    private final SolveContext context;
    private final @Nullable Selection<Crash> crash;
    private @Nullable Selection<Proximal> proximal;
    private Selection<Engine> proximalEngine;

    public Assembly(Program program, SolveContext context) {
        this(program, "partial", context);
    }

    /** Takes the aggregation to use unless the user has chosen one. */
    public Assembly(Program program, String usualAggregation, SolveContext context) {
        this.program = program;
        this.context = context;
        Map<Role<?>, Choice> chosen = context.settings().choices();
        engine = context.selectEngine(Engine.ROLE, CutModel.NEEDED);
        boolean wantsProximal = chosen.containsKey(Proximal.ROLE) || isOnlyQuadratic(chosen.get(Engine.MASTER_ROLE));
        boolean areFewAndLarge = hasFewLargeScenarios(program);
        regularization = context.select(
                Regularization.ROLE, wantsProximal ? "regularized" : areFewAndLarge ? "interior" : "trust-region");
        if (regularization.plugin().usesProximal()) {
            proximalEngine = selectProximal();
            boolean servesBoth = proximalEngine.plugin().capabilities().containsAll(CutModel.NEEDED);
            masterEngine = servesBoth ? proximalEngine : engine;
        } else {
            masterEngine =
                    context.selectEngine(Engine.MASTER_ROLE, engine.toChoice().toString(), CutModel.NEEDED);
            proximalEngine = masterEngine;
            if (chosen.containsKey(Proximal.ROLE)) {
                context.warn("The " + regularization.plugin().name() + " regularization has no use for --proximal.");
            }
        }
        regularizer = regularization.plugin().create(regularization.options(), context);
        aggregation = context.select(Aggregation.ROLE, usualAggregation);
        aggregator = aggregator(program, aggregation, context);
        Selection<Consolidation> consolidation = context.select(Consolidation.ROLE, "none");
        consolidator = consolidation.plugin().create(consolidation.options(), context);
        Workers.execution(context);
        // The optimum for one large scenario would cost as much as the whole solve.
        String start = areFewAndLarge ? "feasible" : Starts.isWorthSampling(program) ? "sample" : "expected-value";
        crash = context.settings().start().isPresent() ? null : context.select(Crash.ROLE, start);
    }

    /** Returns the user's start or the crash's, if it meets the first stage's constraints. */
    public Optional<double[]> start() {
        if (crash != null) {
            return Starts.of(crash, program, context);
        }
        return context.start(program);
    }

    /** Returns a point that is quickly found: the best for the mean scenario, or else for the first. */
    public Optional<double[]> meanStart() {
        return FirstDecision.plan(program, context);
    }

    static Aggregator aggregator(Program program, Selection<Aggregation> aggregation, SolveContext context) {
        int width = program.core().stages().get(0).columnCount();
        return aggregation
                .plugin()
                .create(new Shape(program.scenarios().count(), width), aggregation.options(), context);
    }

    ProximalMaster proximalMaster(CutModel model) {
        if (proximal == null) {
            proximalEngine = selectProximal();
        }
        return new ProximalMaster(model, Objects.requireNonNull(proximal), proximalEngine, context);
    }

    /**
     * With under half a cut for each column in a round, a box creeps, and centres of level sets need far fewer rounds.
     */
    private static boolean hasFewLargeScenarios(Program program) {
        double width = program.core().stages().get(0).columnCount();
        int rows = program.core().stages().get(1).rowCount();
        return 2 * program.scenarios().count() <= width
                && rows >= ROWS_PER_COLUMN * width
                && width * width * width <= CUBE_PER_ROW * rows;
    }

    private Selection<Engine> selectProximal() {
        proximal = context.select(Proximal.ROLE, "quadratic");
        Set<Capability> needed = Set.of(proximal.plugin().needs());
        return engine.plugin().capabilities().containsAll(needed)
                ? context.selectEngine(Engine.MASTER_ROLE, engine.toChoice().toString(), needed)
                : context.selectEngine(Engine.MASTER_ROLE, needed);
    }

    private boolean isOnlyQuadratic(@Nullable Choice choice) {
        return choice != null
                && !context.registry()
                        .select(Engine.ROLE, choice)
                        .plugin()
                        .capabilities()
                        .contains(Capability.LINEAR);
    }
}
