package org.recourse.structure.vertical;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.Row;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.estimation.Interval;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Statistic;
import org.recourse.api.structure.Subproblem;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Engines;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.Realization;

/**
 * One engine's copy of the second stage. A solve changes only what differs between scenarios. It also takes further
 * rows and any values, and so can be a stage of a longer program.
 */
public final class SecondStage implements Subproblem {
    /** The errors in the first stage's values that are forgiven, the smaller first. */
    private static final double[] FORGIVEN = {Tolerance.ROUNDING, Tolerance.NOISE, Tolerance.ACCURACY};

    /** The bytes that all scenarios together may take for faster warm starts. */
    private static final long ROOM = 256 << 20;

    private final StageSplit split;
    private final long room;
    private final Scenarios scenarios;
    private final Realization numbers;
    private final LpSolver solver;
    private final Runnable loader;
    private final Coupling coupling;
    private final QuadraticTerms squares;
    private final boolean isContinuous;
    private final boolean hasRays;
    private int[] binaries = {};
    private @Nullable Switches switches;
    private double[] point;
    private boolean atInfinity;
    private int scenario;
    private double forgiven;
    private LpStatus status = LpStatus.STOPPED;

    /** Whether the engine's multipliers belong to the last solve. If not, the cut is a constant. */
    private boolean hasDuals;

    SecondStage(StageSplit split, Selection<Engine> engine) {
        this.split = split;
        scenarios = split.program.scenarios();
        room = Math.min(ROOM, Runtime.getRuntime().maxMemory() / 3) / scenarios.count();
        solver = split.presolve
                .map(presolve -> presolve.load(engine))
                .orElseGet(() -> Engines.load(engine, split.secondStage));
        isContinuous = split.secondStage.integerCount() == 0;
        hasRays = isContinuous && engine.plugin().capabilities().contains(Capability.RAYS);
        numbers = new Realization(split.program);
        loader = numbers.loader(solver, split.firstStage.columnCount(), split.firstStage.rowCount());
        coupling = new Coupling(split, numbers, solver);
        squares = new QuadraticTerms(split, numbers, solver);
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
        return solve(chosen, () -> solver.restore(start), stop);
    }

    @Override
    public LpStatus solveNext(int chosen, BooleanSupplier stop) {
        return solve(chosen, () -> {}, stop);
    }

    private LpStatus solve(int chosen, Runnable warmStart, BooleanSupplier stop) {
        scenario = chosen;
        numbers.select(scenario);
        load();
        try {
            warmStart.run();
            status = solveLoaded(stop);
        } catch (SolveException failure) {
            throw new SolveException("Scenario " + scenarios.name(scenario) + ": " + failure.getMessage(), failure);
        }
        if (status == LpStatus.UNBOUNDED && scenarios.probability(scenario) == 0) {
            hasDuals = false;
            status = LpStatus.OPTIMAL;
        }
        return status;
    }

    /** Solves for these values of the random entries, from where the last solve ended. */
    public LpStatus resolve(double[] values, BooleanSupplier stop) {
        numbers.select(values);
        load();
        status = solveLoaded(stop);
        return status;
    }

    /** Solves again for the same values, after a change that was made through the {@link #solver}. */
    public LpStatus resolve(BooleanSupplier stop) {
        status = solver.solve(stop);
        return status;
    }

    /** Returns a column's bounds for the last values. */
    public Interval bounds(int column) {
        return new Interval(numbers.columnLower[point.length + column], numbers.columnUpper[point.length + column]);
    }

    /** Returns the engine's solver, for what no scenario changes. */
    public LpSolver solver() {
        return solver;
    }

    /** Appends rows over the second stage's columns. They count in cuts. */
    public void addRows(List<Row> rows) {
        coupling.added.add(rows);
    }

    /** Replaces an added row, counted from 0, by one over the same columns. */
    public void replaceRow(int added, Row row) {
        coupling.added.replace(added, row);
    }

    @Override
    public void assumeBinary(int[] columns) {
        if (!Arrays.equals(columns, binaries)) {
            binaries = columns;
            switches = columns.length == 0 || !squares.curved.isEmpty()
                    ? null
                    : new Switches(split, numbers, solver, columns);
        }
    }

    @Override
    public void setMultipliers(double[] multipliers) {
        Map<Integer, Double> costs = new HashMap<>();
        List<Statistic> means = split.program.core().statistics();
        for (int k = 0; k < multipliers.length; k++) {
            int column = means.get(k).argument() - point.length;
            double price = multipliers[k] * means.get(k).parameter();
            if (means.get(k).kind() == Statistic.Kind.MEAN) {
                costs.put(column, costs.getOrDefault(column, split.secondStage.cost(column)) + price);
            } else {
                squares.add(column, 2 * price);
            }
        }
        costs.forEach(solver::setCost);
    }

    @Override
    public void limitSearch(long effort) {
        solver.limitSearch(effort);
    }

    @Override
    public double integerBound() {
        return withExtras(solver.integerBound());
    }

    /** Returns a column's value at the optimum, or its part of a ray. */
    @Override
    public double value(int column) {
        return solver.primal(column);
    }

    public double reducedCost(int column) {
        return hasDuals ? solver.reducedCost(column) : 0;
    }

    /**
     * Returns how fast the last optimum's cut rises with each random entry, so that it serves other values too. There
     * are no rates if a coefficient or a cost is random.
     */
    public double[] rates() {
        List<RandomEntry> entries = split.program.core().entries();
        double[] rates = new double[split.hasRandomBoundsOnly ? entries.size() : 0];
        for (int k = 0; k < rates.length; k++) {
            RandomEntry entry = entries.get(k);
            int row = entry.row() - split.firstStage.rowCount();
            rates[k] = switch (entry.target()) {
                case ROW_LOWER -> Math.max(0, solver.rowDual(row));
                case ROW_UPPER -> Math.min(0, solver.rowDual(row));
                case COLUMN_LOWER -> Math.max(0, solver.reducedCost(entry.column() - point.length));
                case COLUMN_UPPER -> Math.min(0, solver.reducedCost(entry.column() - point.length));
                default -> 1;
            };
        }
        return rates;
    }

    /** Returns an added row's multiplier at the optimum or in a Farkas ray. */
    public double dualOfAdded(int added) {
        return hasDuals ? solver.rowDual(split.secondStage.rowCount() + added) : 0;
    }

    /** Returns the optimal cost without the part of the last column, which could swamp it. */
    public double costBeforeLastColumn() {
        Sum own = new Sum();
        for (int column = point.length; column < numbers.cost.length - 1; column++) {
            if (numbers.cost[column] != 0) {
                own.add(numbers.cost[column] * solver.primal(column - point.length));
            }
        }
        return withExtras(own.add(squares.value()).value());
    }

    @Override
    public double cost() {
        return hasDuals ? withExtras(solver.objective()) : 0;
    }

    /** The constant comes from the duals, not from the cost here, so it is valid however far away this point is. */
    @Override
    public double addCut(double weight, double[] gradient) {
        if (!hasDuals) {
            return status == LpStatus.INFEASIBLE ? weight : 0;
        }
        coupling.addSlopes(weight, gradient);
        Sum constant = coupling.dualObjective(false, status == LpStatus.OPTIMAL ? squares.curved : new BitSet());
        if (status == LpStatus.OPTIMAL) {
            squares.addDualObjective(constant.add(extraConstant()));
            for (int column : split.randomFirstCosts) {
                gradient[column] = Tolerance.sum(gradient[column], weight * extraCost(column));
            }
        }
        double gain = switches != null && status == LpStatus.OPTIMAL ? switches.addGains(weight, gradient) : 0;
        return weight * constant.lowered() + gain;
    }

    @Override
    public double[] values() {
        return Dense.of(split.secondStage.columnCount(), column -> hasDuals ? solver.primal(column) : Double.NaN);
    }

    @Override
    public double[] duals() {
        return Dense.of(isContinuous && hasDuals ? split.secondStage.rowCount() : 0, solver::rowDual);
    }

    @Override
    public Conflict conflict() {
        LinearProgram stage = split.secondStage;
        List<String> names;
        if (hasDuals) {
            names = Duals.conflictingRows(solver, hasRays ? stage.rowCount() : 0)
                    .mapToObj(stage::rowName)
                    .toList();
        } else if (coupling.crossedRow() >= 0) {
            names = List.of(stage.rowName(coupling.crossedRow()));
        } else {
            names = List.of(stage.limitsName(coupling.crossedColumn()));
        }
        return new Conflict(Optional.of(scenarios.name(scenario)), names);
    }

    @Override
    public WarmStart save(@Nullable WarmStart reuse) {
        return solver.save(reuse, room);
    }

    @Override
    public long pivots() {
        return solver.pivots();
    }

    @Override
    public void close() {
        solver.close();
    }

    private void load() {
        loader.run();
        coupling.load();
        hasDuals = coupling.crossedRow() < 0 && coupling.crossedColumn() < 0;
    }

    /**
     * Adds the costs that the engine does not see. A forgiven violation counts at what it would cost, and along a
     * direction a square counts by its slope, which is twice its value.
     */
    private double withExtras(double own) {
        double cost = Tolerance.sum(own, atInfinity ? squares.value() : extraConstant());
        for (int column : split.randomFirstCosts) {
            cost = Tolerance.sum(cost, extraCost(column) * point[column]);
        }
        return forgiven > 0 ? Tolerance.sum(cost, coupling.saving(forgiven)) : cost;
    }

    private void move(double[] to, boolean infinitelyFar) {
        point = to.clone();
        atInfinity = infinitelyFar;
        coupling.move(point, atInfinity);
        squares.restore();
    }

    private LpStatus solveLoaded(BooleanSupplier stop) {
        if (!hasDuals) {
            return LpStatus.INFEASIBLE;
        }
        return atInfinity && !squares.curved.isEmpty()
                ? squares.solveFar(() -> solver.solve(stop))
                : solveForgiving(stop);
    }

    private LpStatus solveForgiving(BooleanSupplier stop) {
        forgiven = 0;
        LpStatus found = solver.solve(stop);
        for (double error : FORGIVEN) {
            if (found == LpStatus.INFEASIBLE && hasRays && coupling.widen(error)) {
                forgiven = error;
                found = solver.solve(stop);
            }
        }
        return found;
    }

    private double extraConstant() {
        return numbers.constant() - split.firstStage.constant();
    }

    private double extraCost(int column) {
        return numbers.cost[column] - split.firstStage.cost(column);
    }
}
