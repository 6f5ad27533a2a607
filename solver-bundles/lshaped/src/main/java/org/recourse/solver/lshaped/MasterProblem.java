package org.recourse.solver.lshaped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.solver.SolveContext;

/** The first stage with a θ for each group of scenarios. A θ stays at zero until its group has a cut. */
final class MasterProblem implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final LinearProgram firstStage;

    private final int groupCount;
    private final LpSolver solver;
    private final CutPool pool;
    private final SolveContext context;
    private final BitSet groupsWithCuts = new BitSet();

    /** The last solution: the first stage's values, then each θ. */
    private final double[] last;

    private boolean costless;

    /**
     * What a solve of the master gave.
     *
     * @param values the first stage's point, or its ray if the master is unbounded
     * @param cost the model's cost at the point, or minus infinity if the model does not cover every group yet
     * @param bound a valid bound on the whole program, or minus infinity if this solve proves none
     */
    record Solution(LpStatus status, double[] values, double cost, double bound) {}

    MasterProblem(LinearProgram firstStage, int groupCount, Selection<Engine> engine, SolveContext context) {
        this.firstStage = firstStage;
        this.groupCount = groupCount;
        this.context = context;
        LinearProgram.Builder builder = firstStage.toBuilder();
        for (int group = 0; group < groupCount; group++) {
            builder.addColumn(1, 0, 0);
        }
        solver = engine.plugin().load(builder.build(), engine.options());
        pool = new CutPool(solver, firstStage, groupCount);
        last = new double[firstStage.columnCount() + groupCount];
    }

    void add(Cut cut) {
        for (int group : cut.groups()) {
            if (!groupsWithCuts.get(group)) {
                groupsWithCuts.set(group);
                solver.setColumnLimits(firstStage.columnCount() + group, -INFINITY, INFINITY);
                last[firstStage.columnCount() + group] = -INFINITY;
            }
        }
        pool.add(cut, null);
    }

    void add(FeasibilityCut cut) {
        pool.add(cut.cut(), cut.cause());
    }

    /** Drops the objective, so that solves look for any point that meets the feasibility cuts. */
    void seekFeasibilityOnly() {
        costless = true;
        for (int column = 0; column < last.length; column++) {
            solver.setCost(column, 0);
        }
    }

    Solution solve() {
        return solveWithin(new double[firstStage.columnCount()], INFINITY);
    }

    Solution solveWithin(double[] centre, double radius) {
        for (int column = 0; column < centre.length; column++) {
            solver.setColumnLimits(
                    column,
                    Math.max(firstStage.columnLower(column), centre[column] - radius),
                    Math.min(firstStage.columnUpper(column), centre[column] + radius));
        }
        long pivotsBefore = solver.pivots();
        pool.unloadIdle();
        pool.loadViolated(last, false);
        double[] values = new double[last.length];
        LpStatus status;
        do {
            status = solver.solve(context::isStopRequested);
            if (status == LpStatus.INFEASIBLE || status == LpStatus.STOPPED) {
                break;
            }
            Arrays.setAll(values, solver::primal);
        } while (pool.loadViolated(values, status == LpStatus.UNBOUNDED));
        context.count(0, solver.pivots() - pivotsBefore);
        return status == LpStatus.OPTIMAL
                ? optimum(values)
                : new Solution(status, Arrays.copyOf(values, centre.length), -INFINITY, -INFINITY);
    }

    /** Returns the duals of the first stage's rows at the last optimum. */
    double[] duals() {
        return IntStream.range(0, firstStage.rowCount())
                .mapToDouble(solver::rowDual)
                .toArray();
    }

    /** Explains why the last solve was infeasible. */
    List<Conflict> conflicts() {
        List<String> own = new ArrayList<>();
        for (int row = 0; row < firstStage.rowCount(); row++) {
            if (solver.rowDual(row) != 0 || firstStage.rowLower(row) > firstStage.rowUpper(row)) {
                own.add(firstStage.rowName(row));
            }
        }
        for (int column = 0; column < firstStage.columnCount(); column++) {
            if (firstStage.columnLower(column) > firstStage.columnUpper(column)) {
                own.add(firstStage.limitsName(column));
            }
        }
        Map<Optional<String>, Set<String>> merged = new LinkedHashMap<>();
        if (!own.isEmpty()) {
            merged.put(Optional.empty(), new LinkedHashSet<>(own));
        }
        for (Conflict cause : pool.conflicts()) {
            merged.computeIfAbsent(cause.scenario(), key -> new LinkedHashSet<>())
                    .addAll(cause.constraints());
        }
        return merged.entrySet().stream()
                .map(entry -> new Conflict(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    @Override
    public void close() {
        solver.close();
    }

    private Solution optimum(double[] values) {
        pool.age(values);
        System.arraycopy(values, 0, last, 0, last.length);
        double[] point = new double[firstStage.columnCount()];
        for (int column = 0; column < point.length; column++) {
            point[column] =
                    Math.max(firstStage.columnLower(column), Math.min(firstStage.columnUpper(column), values[column]));
        }
        if (costless || groupsWithCuts.cardinality() < groupCount) {
            return new Solution(LpStatus.OPTIMAL, point, -INFINITY, -INFINITY);
        }
        // Pricing the duals at the first stage's own limits makes the bound valid beyond any box.
        return new Solution(
                LpStatus.OPTIMAL, point, solver.objective(), Duals.bound(solver, firstStage) + pool.dualObjective());
    }
}
