package org.recourse.solver.cuts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.solver.SolveContext;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;

/**
 * Minimizes a cut model, anywhere or within a box, and enters the bounds that this proves in a ledger. A narrow model
 * goes to the {@link DenseMaster}, and any other to an engine.
 */
public final class MasterProblem implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static final int DENSE_TRIES = 5;

    /** An integer master, and the dense method, may use up only one in so many parts of the gap. */
    private static final int INTEGER_GAP_PARTS = 4;

    private static final int DENSE_GAP_PARTS = 100;

    private final CutModel model;
    private final LinearProgram base;
    private final ModelSolver modelSolver;
    private final LpSolver solver;
    private final Ledger ledger;
    private final SolveContext context;
    private boolean costless;

    /** How many more times in a row the dense method may fail before it is left alone. */
    private int denseTries;

    /**
     * What a solve of the master gave.
     *
     * @param values the point, or the ray if the master is unbounded
     * @param cost the model's cost at the point, or minus infinity if the model bounds nothing
     * @param bound what the multipliers prove within the solve's box: infinity if the master is infeasible
     */
    public record Solution(LpStatus status, double[] values, double cost, double bound) {
        /** Returns the point and its cost, if there is an optimum. */
        public Optional<Estimate> estimate() {
            return status == LpStatus.OPTIMAL ? Optional.of(new Estimate(values, cost)) : Optional.empty();
        }
    }

    public MasterProblem(CutModel model, Selection<Engine> engine, Ledger ledger, SolveContext context) {
        this.model = model;
        this.ledger = ledger;
        base = model.base;
        modelSolver = new ModelSolver(model, model.toBuilder().build(), engine, context);
        solver = modelSolver.solver();
        solver.setGap(context.settings().gap() / INTEGER_GAP_PARTS);
        this.context = context;
        // Whoever asks for another engine than the usual one wants it to do the work.
        boolean isUsual = context.registry().all(Engine.class).stream()
                .noneMatch(other -> other.rank() > engine.plugin().rank());
        // The steps of a probability are many, and in no cut.
        long helpers = IntStream.range(0, base.columnCount())
                .mapToObj(base::columnName)
                .filter(AuxiliaryNames::isHelper)
                .count();
        denseTries = isUsual && 2 * helpers <= base.columnCount() ? DENSE_TRIES : 0;
    }

    /** Drops the objective, so that solves look for any point that meets the feasibility cuts. */
    public void seekFeasibilityOnly() {
        costless = true;
        for (int column = 0; column < base.columnCount() + model.groupCount; column++) {
            solver.setCost(column, 0);
        }
    }

    public Solution solve() {
        return solveWithin(new double[base.columnCount()], Dense.filled(base.columnCount(), INFINITY));
    }

    public Solution solveWithin(double[] centre, double[] radii) {
        return solveBetween(
                Dense.of(centre.length, k -> Math.max(base.columnLower(k), centre[k] - radii[k])),
                Dense.of(centre.length, k -> Math.min(base.columnUpper(k), centre[k] + radii[k])));
    }

    /** Solves within columns' bounds that lie within the base's own. */
    public Solution solveBetween(double[] lower, double[] upper) {
        if (denseTries > 0 && !costless && DenseMaster.suits(model)) {
            Optional<Solution> dense = denseWithin(lower, upper).flatMap(master -> solveDense(master, lower, upper));
            if (dense.isPresent()) {
                return dense.get();
            }
        }
        return solveInEngine(lower, upper);
    }

    /**
     * The dense method needs a start that meets the constraints: its last optimum, or the incumbent moved into the box.
     */
    private Optional<DenseMaster> denseWithin(double[] lower, double[] upper) {
        if (model.dense == null || !model.dense.moveBounds(lower, upper)) {
            double[] start = ledger.incumbent().point().clone();
            Arrays.setAll(start, column -> Math.max(lower[column], Math.min(upper[column], start[column])));
            model.dense =
                    ledger.hasIncumbent() && model.admits(start) ? new DenseMaster(model, lower, upper, start) : null;
        }
        return Optional.ofNullable(model.dense);
    }

    private Optional<Solution> solveDense(DenseMaster dense, double[] lower, double[] upper) {
        double tolerance = context.settings().allowedDistance(ledger.incumbent().cost()) / DENSE_GAP_PARTS;
        int stepsBefore = dense.steps();
        Optional<Estimate> least = dense.minimize(tolerance / 2, context::isStopRequested);
        context.count(0, dense.steps() - stepsBefore);
        if (least.isPresent()) {
            double cost = least.get().cost();
            Support support = dense.support();
            double bound = support.leastWithin(column -> lower[column], column -> upper[column]);

            if (Math.abs(cost - bound) <= tolerance) {
                ledger.prove(
                        support.leastWithin(base::columnLower, base::columnUpper),
                        row -> support.rowDuals[row],
                        support::reducedCost);
                denseTries = DENSE_TRIES;
                return Optional.of(new Solution(LpStatus.OPTIMAL, least.get().point(), cost, bound));
            }
        }
        model.dense = null;
        denseTries--;
        return Optional.empty();
    }

    private Solution solveInEngine(double[] lower, double[] upper) {
        for (int column = 0; column < lower.length; column++) {
            solver.setColumnLimits(column, lower[column], upper[column]);
        }
        LpStatus status = modelSolver.solve();
        if (status != LpStatus.OPTIMAL) {
            return new Solution(
                    status, modelSolver.ray(), -INFINITY, status == LpStatus.INFEASIBLE ? INFINITY : -INFINITY);
        }
        if (costless || !model.isComplete()) {
            return new Solution(status, modelSolver.point(), -INFINITY, -INFINITY);
        }
        double bound;
        if (base.integerCount() == 0) {
            bound = modelSolver
                    .dualObjective()
                    .addDualObjective(solver, base, column -> lower[column], column -> upper[column])
                    .lowered();
            // Evaluating the dual objective over the base's own ranges makes the bound valid beyond any box.
            ledger.prove(
                    modelSolver.dualObjective().addDualObjective(solver, base).lowered(),
                    solver::rowDual,
                    solver::reducedCost);
        } else {
            // The cuts were rounded when they were made, and again in the search.
            bound = Tolerance.lowered(solver.integerBound(), 2 * modelSolver.bindingMagnitude());
            if (IntStream.range(0, lower.length)
                    .allMatch(k -> lower[k] == base.columnLower(k) && upper[k] == base.columnUpper(k))) {
                ledger.prove(bound);
            }
        }
        return new Solution(status, modelSolver.point(), modelSolver.modelCost(), bound);
    }

    /** Returns the engine's pivots so far. */
    public long pivots() {
        return solver.pivots();
    }

    /** Explains why the last solve was infeasible. */
    public List<Conflict> conflicts() {
        Set<String> own = new LinkedHashSet<>();
        for (int row = 0; row < base.rowCount(); row++) {
            if (solver.rowDual(row) != 0 || base.rowLower(row) > base.rowUpper(row)) {
                own.add(base.rowName(row));
            }
        }
        for (int column = 0; column < base.columnCount(); column++) {
            if (base.columnLower(column) > base.columnUpper(column)) {
                own.add(base.limitsName(column));
            }
        }
        Map<Optional<String>, Set<String>> merged = new LinkedHashMap<>();
        if (!own.isEmpty()) {
            merged.put(Optional.empty(), own);
        }
        for (Conflict cause : modelSolver.conflicts()) {
            merged.computeIfAbsent(cause.scenario(), key -> new LinkedHashSet<>())
                    .addAll(cause.constraints());
        }
        return merged.entrySet().stream()
                .map(entry -> new Conflict(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    @Override
    public void close() {
        modelSolver.close();
    }
}
