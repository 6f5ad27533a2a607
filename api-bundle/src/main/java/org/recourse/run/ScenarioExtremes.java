package org.recourse.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Stage;
import org.recourse.api.program.Statistic;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.scenarios.ImpliedBounds;
import org.recourse.internal.scenarios.Realization;

/**
 * Finds how low a column can be in each scenario, at some optimum. It solves the scenario's linear relaxation by
 * itself, without the statistics, and within the bounds that the last stage's costs imply.
 */
final class ScenarioExtremes implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Program scaled;
    private final Units units;
    private final Ties ties;
    private final Run run;
    private final LinearProgram linear;
    private final LpSolver solver;
    private final Realization numbers;
    private final Runnable loader;
    private final ImpliedBounds implied;
    private final int firstImplied;

    /** The equations that only need to keep an argument from rising, or from falling. */
    private final BitSet caps = new BitSet();

    private final BitSet floors = new BitSet();

    /** Added to the costs, it puts for each statistic a mean that is no more than it. */
    private final double[] costShifts;

    /** The most that each scenario can cost, in the last row, or none. */
    private double[] budgets = {};

    private final List<Statistic> statistics;
    private boolean boundsKinks;
    private String unlimited = "its variables";

    ScenarioExtremes(Program program, Run run) {
        this.run = run;
        Core core = program.core().relaxed();
        Program plain = new Program(
                        new Core(core.name(), core.linear(), core.stages(), core.entries()), program.scenarios())
                .minimizing();
        units = Units.of(plain);
        scaled = units.scaled(plain);
        linear = scaled.linear(0);
        LinearProgram.Builder builder = linear.toBuilder();
        int costRow = builder.addRow(-INFINITY, INFINITY);
        IntStream.range(0, linear.columnCount())
                .forEach(column -> builder.cost(column, 0).addCoefficient(costRow, column, 0));
        Selection<Engine> engine = run.auxiliary.linearEngine();
        solver = engine.plugin().load(builder.build(), engine.options());
        numbers = new Realization(scaled);
        loader = numbers.loader(solver, 0, 0);
        Stage last = core.stages().get(core.stages().size() - 1);
        firstImplied = last.firstColumn();
        implied = new ImpliedBounds(numbers, firstImplied, last.firstRow(), true);
        ties = new Ties(core);
        statistics = core.statistics();
        costShifts = new double[linear.columnCount()];
        for (Statistic statistic : core.statistics()) {
            shiftCost(statistic);
            for (int argument : statistic.arguments()) {
                ties.equationOf(argument).ifPresent(row -> {
                    caps.set(row, ties.harm(statistic) < 0);
                    floors.set(row, ties.harm(statistic) > 0);
                });
            }
        }
        ties.statisticColumns.stream().forEach(implied::leaveOut);
        core.statistics().forEach(statistic -> statistic.arguments().forEach(implied::leaveOut));
        IntStream.range(0, linear.columnCount())
                .filter(program.core().linear()::isInteger)
                .forEach(implied::leaveOut);
        Arrays.stream(linear.curvedColumns()).forEach(implied::leaveOut);
    }

    /** Returns the least of a column times a sign in each scenario, where some others are at least 0. */
    double[] least(int column, int sign, List<Integer> nonnegative) {
        return Dense.of(scaled.scenarios().count(), scenario -> {
            select(scenario);
            nonnegative.forEach(other -> solver.setColumnLimits(other, 0, INFINITY));
            return units.ofColumn(column) * minimum(other -> other == column ? sign : 0);
        });
    }

    /** Says that a column times a sign is at least a bound. */
    void tighten(int column, int sign, double bound) {
        (sign > 0 ? numbers.columnLower : numbers.columnUpper)[column] = sign * bound / units.ofColumn(column);
    }

    /** Bounds each mean by its argument's extremes, and from now on each max, min and abs by its pieces'. */
    void boundHelpers() {
        if (boundsKinks) {
            return;
        }
        boundsKinks = true;
        for (Statistic mean : statistics) {
            for (int sign :
                    mean.kind() == Statistic.Kind.MEAN && mean.parameter() > 0 ? new int[] {1, -1} : new int[0]) {
                double least = new Outcomes(scaled.scenarios(), least(mean.argument(), sign, List.of())).mean();
                if (Double.isFinite(least) && mean.column() != Statistic.NO_COLUMN) {
                    tighten(mean.column(), sign, mean.parameter() * least);
                }
            }
        }
    }

    /** An optimum costs no more than a known decision, and no scenario less than it does with foresight. */
    void limitCost(DoubleSupplier feasibleCost) {
        if (budgets.length > 0) {
            return;
        }
        Scenarios scenarios = scaled.scenarios();
        double[] least = Dense.of(scenarios.count(), scenario -> {
            select(scenario);
            return minimum(this::cost);
        });
        Sum room = new Sum().add(feasibleCost.getAsDouble() / units.objective());
        for (int scenario = 0; scenario < least.length; scenario++) {
            numbers.select(scenario);
            double probability = scenarios.probability(scenario);
            room.add(probability == 0 ? 0 : -probability * (least[scenario] + numbers.constant()));
        }
        double spare = Math.max(0, room.value()) + Tolerance.LIBRARY * room.magnitude();
        budgets = Dense.of(
                least.length,
                k -> spare < INFINITY && scenarios.probability(k) > 0
                        ? least[k] + spare / scenarios.probability(k)
                        : INFINITY);
    }

    double unitOf(int column) {
        return units.ofColumn(column);
    }

    /** Names a variable that has had no limit. */
    String unlimited() {
        return unlimited;
    }

    @Override
    public void close() {
        run.count(0, solver.pivots());
        solver.close();
    }

    /** A tail is at least the mean, and a variance at least 0. */
    private void shiftCost(Statistic statistic) {
        int column = statistic.column();
        if (column == Statistic.NO_COLUMN || statistic.kind() == Statistic.Kind.PROBABILITY) {
            return;
        }
        double factor = switch (statistic.kind()) {
            case MEAN -> statistic.parameter();
            case CVAR -> 1;
            default -> 0;
        };
        int argument = statistic.argument();
        costShifts[column] -= linear.cost(column);
        costShifts[argument] += factor * linear.cost(column) * units.ofColumn(argument) / units.ofColumn(column);
    }

    private double cost(int column) {
        return numbers.cost[column] + costShifts[column];
    }

    private void select(int scenario) {
        numbers.select(scenario);
        loader.run();
        for (int row = 0; row < linear.rowCount(); row++) {
            solver.setRowLimits(row, numbers.rowLower[row], numbers.rowUpper[row]);
        }
        implied.find(caps, floors);
        for (int column = 0; column < linear.columnCount(); column++) {
            double upper = column < firstImplied ? numbers.columnUpper[column] : implied.upper[column];
            solver.setColumnLimits(column, numbers.columnLower[column], upper);
            if (budgets.length > 0) {
                solver.setCoefficient(linear.rowCount(), column, cost(column));
            }
        }
        solver.setRowLimits(linear.rowCount(), -INFINITY, budgets.length > 0 ? budgets[scenario] : INFINITY);
        List<Integer> kinks = IntStream.range(0, boundsKinks ? linear.columnCount() : 0)
                .filter(column -> AuxiliaryNames.sideOfKink(linear.columnName(column)) != 0)
                .boxed()
                .collect(Collectors.toList());
        for (int before = -1; before != kinks.size(); ) {
            before = kinks.size();
            kinks.removeIf(this::boundKink);
        }
    }

    /** A maximum need not be above the highest that a row can push it to. Returns whether there is such a height. */
    private boolean boundKink(int kink) {
        int side = AuxiliaryNames.sideOfKink(linear.columnName(kink));
        double far = side * (side > 0 ? numbers.columnLower : numbers.columnUpper)[kink];
        for (int row : ties.rowsOf(kink).toArray()) {
            double[] terms = new double[linear.columnCount()];
            IntStream.range(numbers.rows.start(row), numbers.rows.end(row))
                    .forEach(entry -> terms[numbers.rows.row(entry)] = numbers.coefficients[entry]);
            double own = side * terms[kink];
            double limit = (own > 0 ? numbers.rowLower : numbers.rowUpper)[row];
            if (own != 0 && Double.isFinite(limit) && numbers.rowLower[row] != numbers.rowUpper[row]) {
                far = Math.max(far, limit / own - minimum(column -> column == kink ? 0 : terms[column] / own));
            }
        }
        if (Double.isFinite(far)) {
            solver.setColumnLimits(
                    kink, side > 0 ? numbers.columnLower[kink] : -far, side > 0 ? far : numbers.columnUpper[kink]);
        }
        return far < INFINITY;
    }

    private double minimum(IntToDoubleFunction cost) {
        IntStream.range(0, linear.columnCount()).forEach(column -> solver.setCost(column, cost.applyAsDouble(column)));
        LpStatus status = solver.solve(run::isStopRequested);
        if (status == LpStatus.UNBOUNDED) {
            unlimited = IntStream.range(0, linear.columnCount())
                    .filter(column -> solver.primal(column) != 0 && !AuxiliaryNames.isHelper(linear.columnName(column)))
                    .mapToObj(column -> "'" + linear.columnName(column) + "'")
                    .findFirst()
                    .orElse(unlimited);
        }
        return switch (status) {
            case OPTIMAL -> solver.objective() - linear.constant();
            case INFEASIBLE -> INFINITY;
            case UNBOUNDED -> -INFINITY;
            case STOPPED -> throw new Stopped();
        };
    }
}
