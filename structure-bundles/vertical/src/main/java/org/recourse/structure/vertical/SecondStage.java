package org.recourse.structure.vertical;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.structure.Subproblem;

/** One engine's copy of the second stage. A solve changes only what differs between scenarios. */
final class SecondStage implements Subproblem {
    /**
     * A master meets a feasibility cut only up to rounding. A shortfall within this share of a row's terms is such
     * rounding, and another cut could not remove it.
     */
    private static final double ROUNDING = 1e-9;

    private final StageSplit split;
    private final LpSolver solver;
    private final boolean isContinuous;
    private final boolean hasRays;
    private final Limits rows;
    private final Limits columns;
    private final double[] values;
    private final double[] certainUse;
    private final double[] use;
    private double[] point;
    private boolean atInfinity;
    private boolean widened;
    private int scenario;
    private LpStatus status = LpStatus.STOPPED;

    /** Whether the engine's multipliers belong to the last solve. If not, the cut is a constant. */
    private boolean hasDuals;

    SecondStage(StageSplit split, Selection<Engine> engine) {
        this.split = split;
        solver = engine.plugin().load(split.secondStage, engine.options());
        isContinuous = split.secondStage.integerCount() == 0;
        hasRays = isContinuous && engine.plugin().capabilities().contains(Capability.RAYS);
        rows = Limits.ofRows(split);
        columns = Limits.ofColumns(split);
        values = new double[split.entryCount];
        certainUse = new double[rows.lower.length];
        use = new double[rows.lower.length];
        point = new double[split.firstStage.columnCount()];
    }

    @Override
    public void moveTo(double[] decision) {
        move(decision, false);
    }

    @Override
    public void moveAlong(double[] direction) {
        move(direction, true);
    }

    @Override
    public LpStatus solve(int chosen, @Nullable WarmStart start, BooleanSupplier stop) {
        scenario = chosen;
        load();
        hasDuals = rows.firstCrossed() < 0 && columns.firstCrossed() < 0;
        status = LpStatus.INFEASIBLE;
        try {
            solver.restore(start);
            if (hasDuals) {
                status = solver.solve(stop);
            }
            if (hasDuals && status == LpStatus.INFEASIBLE && hasRays && isRounding()) {
                status = solveWidened(stop);
            }
        } catch (SolveException failure) {
            throw new SolveException(
                    "Scenario " + split.scenarios.name(scenario) + ": " + failure.getMessage(), failure);
        }
        if (status == LpStatus.UNBOUNDED && split.scenarios.probability(scenario) == 0) {
            hasDuals = false;
            status = LpStatus.OPTIMAL;
        }
        return status;
    }

    @Override
    public double cost() {
        if (!hasDuals) {
            return 0;
        }
        double cost = solver.objective() + (atInfinity ? 0 : extraConstant());
        for (int k = 0; k < split.firstCosts.size(); k++) {
            cost += extraFirstCost(k) * point[split.firstCosts.columns()[k]];
        }
        return cost;
    }

    /** The constant comes from the duals, not from the cost here, so it is valid however far away this point is. */
    @Override
    public double addCut(double weight, double[] gradient) {
        if (!hasDuals) {
            return status == LpStatus.INFEASIBLE ? weight : 0;
        }
        double constant = 0;
        SparseMatrix technology = split.technologyRows;
        for (int row = 0; row < use.length; row++) {
            double dual = solver.rowDual(row);
            if (dual != 0) {
                constant += Duals.term(dual, rows.lower[row], rows.upper[row]);
                for (int entry = technology.start(row); entry < technology.end(row); entry++) {
                    gradient[technology.row(entry)] -= weight * dual * technology.value(entry);
                }
            }
        }
        for (int column : columns.contributing) {
            constant += Duals.term(solver.reducedCost(column), columns.lower[column], columns.upper[column]);
        }
        StageSplit.Entries random = split.technology;
        for (int k = 0; k < random.size(); k++) {
            gradient[random.columns()[k]] -= weight * solver.rowDual(random.rows()[k]) * values[random.indices()[k]];
        }
        if (status == LpStatus.OPTIMAL) {
            constant += extraConstant();
            for (int k = 0; k < split.firstCosts.size(); k++) {
                gradient[split.firstCosts.columns()[k]] += weight * extraFirstCost(k);
            }
        }
        return weight * constant;
    }

    @Override
    public double[] values() {
        return IntStream.range(0, columns.lower.length)
                .mapToDouble(column -> hasDuals ? solver.primal(column) : Double.NaN)
                .toArray();
    }

    @Override
    public double[] duals() {
        return IntStream.range(0, isContinuous && hasDuals ? use.length : 0)
                .mapToDouble(solver::rowDual)
                .toArray();
    }

    @Override
    public Conflict conflict() {
        LinearProgram stage = split.secondStage;
        List<String> names;
        if (hasDuals) {
            names = Duals.conflictingRows(solver, hasRays ? use.length : 0)
                    .mapToObj(stage::rowName)
                    .toList();
        } else if (rows.firstCrossed() >= 0) {
            names = List.of(stage.rowName(rows.firstCrossed()));
        } else {
            names = List.of(stage.limitsName(columns.firstCrossed()));
        }
        return new Conflict(Optional.of(split.scenarios.name(scenario)), names);
    }

    @Override
    public WarmStart save(@Nullable WarmStart reuse) {
        return solver.save(reuse);
    }

    @Override
    public long pivots() {
        return solver.pivots();
    }

    @Override
    public void close() {
        solver.close();
    }

    private void move(double[] to, boolean infinitelyFar) {
        point = to.clone();
        atInfinity = infinitelyFar;
        widened = false;
        SparseMatrix technology = split.technologyRows;
        for (int row = 0; row < use.length; row++) {
            certainUse[row] = 0;
            for (int entry = technology.start(row); entry < technology.end(row); entry++) {
                certainUse[row] += technology.value(entry) * point[technology.row(entry)];
            }
            use[row] = certainUse[row];
            loadRow(row, 0);
        }
        for (int column : columns.contributing) {
            loadColumn(column);
        }
    }

    private void load() {
        if (widened) {
            move(point, atInfinity);
        }
        split.scenarios.values(scenario, values);
        rows.apply(values);
        columns.apply(values);
        StageSplit.Entries technology = split.technology;
        for (int row : technology.rows()) {
            use[row] = certainUse[row];
        }
        for (int k = 0; k < technology.size(); k++) {
            use[technology.rows()[k]] +=
                    values[technology.indices()[k]] * point[technology.columns()[k]];
        }
        for (int row : rows.random) {
            loadRow(row, 0);
        }
        for (int column : columns.random) {
            loadColumn(column);
        }
        StageSplit.Entries costs = split.secondCosts;
        for (int k = 0; k < costs.size(); k++) {
            solver.setCost(costs.columns()[k], values[costs.indices()[k]]);
        }
        StageSplit.Entries recourse = split.recourse;
        for (int k = 0; k < recourse.size(); k++) {
            solver.setCoefficient(recourse.rows()[k], recourse.columns()[k], values[recourse.indices()[k]]);
        }
    }

    private void loadRow(int row, double margin) {
        solver.setRowLimits(row, seen(rows.lower[row]) - use[row] - margin, seen(rows.upper[row]) - use[row] + margin);
    }

    private void loadColumn(int column) {
        solver.setColumnLimits(column, seen(columns.lower[column]), seen(columns.upper[column]));
    }

    private double seen(double limit) {
        return atInfinity ? Limits.cone(limit) : limit;
    }

    /** Returns, for each row, how far rounding in the first stage's values could have moved its limits. */
    private double[] margins() {
        double[] margins = new double[use.length];
        SparseMatrix technology = split.technologyRows;
        for (int row = 0; row < margins.length; row++) {
            for (int entry = technology.start(row); entry < technology.end(row); entry++) {
                margins[row] += ROUNDING * Math.abs(technology.value(entry) * point[technology.row(entry)]);
            }
        }
        StageSplit.Entries random = split.technology;
        for (int k = 0; k < random.size(); k++) {
            margins[random.rows()[k]] += ROUNDING * Math.abs(values[random.indices()[k]] * point[random.columns()[k]]);
        }
        return margins;
    }

    /** Returns whether the Farkas ray would prove nothing if the rows were widened by their margins. */
    private boolean isRounding() {
        double[] margins = margins();
        double proof = 0;
        for (int row = 0; row < margins.length; row++) {
            double dual = solver.rowDual(row);
            proof += Duals.term(dual, seen(rows.lower[row]), seen(rows.upper[row]))
                    - dual * use[row]
                    - Math.abs(dual) * margins[row];
        }
        for (int column : columns.contributing) {
            proof += Duals.term(solver.reducedCost(column), seen(columns.lower[column]), seen(columns.upper[column]));
        }
        return proof <= 0;
    }

    private LpStatus solveWidened(BooleanSupplier stop) {
        double[] margins = margins();
        for (int row = 0; row < margins.length; row++) {
            loadRow(row, margins[row]);
        }
        widened = true;
        return solver.solve(stop);
    }

    private double extraConstant() {
        return split.constants.size() == 0 ? 0 : values[split.constants.indices()[0]] - split.firstStage.constant();
    }

    private double extraFirstCost(int k) {
        return values[split.firstCosts.indices()[k]]
                - split.firstStage.cost(split.firstCosts.columns()[k]);
    }
}
