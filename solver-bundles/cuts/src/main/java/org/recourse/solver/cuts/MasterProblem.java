package org.recourse.solver.cuts;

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

/** Minimizes a cut model, anywhere or within a box, and enters the bounds that this proves in a ledger. */
public final class MasterProblem implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final CutModel model;
    private final LinearProgram base;
    private final ModelSolver modelSolver;
    private final LpSolver solver;
    private final Ledger ledger;
    private boolean costless;

    /**
     * What a solve of the master gave.
     *
     * @param values the point, or the ray if the master is unbounded
     * @param cost the model's cost at the point, or minus infinity if the model bounds nothing
     */
    public record Solution(LpStatus status, double[] values, double cost) {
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
        solver.setGap(context.settings().gap() / 4);
    }

    /** Drops the objective, so that solves look for any point that meets the feasibility cuts. */
    public void seekFeasibilityOnly() {
        costless = true;
        for (int column = 0; column < base.columnCount() + model.groupCount; column++) {
            solver.setCost(column, 0);
        }
    }

    public Solution solve() {
        return solveWithin(new double[base.columnCount()], INFINITY);
    }

    public Solution solveWithin(double[] centre, double radius) {
        for (int column = 0; column < centre.length; column++) {
            solver.setColumnLimits(
                    column,
                    Math.max(base.columnLower(column), centre[column] - radius),
                    Math.min(base.columnUpper(column), centre[column] + radius));
        }
        LpStatus status = modelSolver.solve();
        if (status != LpStatus.OPTIMAL) {
            return new Solution(status, modelSolver.ray(), -INFINITY);
        }
        if (costless || !model.isComplete()) {
            return new Solution(status, modelSolver.point(), -INFINITY);
        }
        if (base.integerCount() == 0) {
            // Pricing the duals at the base's own limits makes the bound valid beyond any box.
            ledger.prove(
                    modelSolver.dualObjective().addDualObjective(solver, base).lowered(),
                    () -> IntStream.range(0, base.rowCount())
                            .mapToDouble(solver::rowDual)
                            .toArray());
        } else if (radius == INFINITY) {
            ledger.prove(solver.integerBound(), () -> new double[0]);
        }
        return new Solution(status, modelSolver.point(), modelSolver.modelCost());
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
