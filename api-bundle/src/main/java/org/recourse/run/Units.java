package org.recourse.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.estimation.Interval;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.api.program.Statistic;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Response;
import org.recourse.api.staged.CutPlan;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.outline.Outline;
import org.recourse.internal.scenarios.ArgumentValues;
import org.recourse.internal.scenarios.Observations;
import org.recourse.internal.scenarios.ScaledScenarios;
import org.recourse.internal.simulation.Simulator;

/**
 * The units in which solvers see a program: a user's value is the scaled one times its unit. Units are powers of two,
 * so scaling rounds nothing. Integer columns keep theirs, and so does all of a program whose numbers are ordinary.
 */
final class Units {
    /** The binary logarithm of the size that quantities are brought to. */
    private static final int QUANTITY = 3;

    /** The smallest cost that a solver gets, unless it is only rounding beside the largest. */
    private static final double LEAST_COST = 0x1p-6;

    private static final int MAX_EXPONENT = 200;

    /** Units in this range gain too little to be worth a scaled copy of the program. */
    private static final double LEAST_MILD = 0x1p-6;

    private static final double MOST_MILD = 0x1p12;

    private final double[] columns;
    private final double[] rows;
    private double objective = 1;
    private final boolean changes;

    Units(Program program, Numbers numbers, BooleanSupplier stop) {
        LinearProgram linear = program.core().linear();
        columns = new double[linear.columnCount()];
        rows = new double[linear.rowCount()];
        boolean areOrdinary = numbers.areOrdinary();
        if (!areOrdinary) {
            choose(program.core(), numbers, stop);
            program.scenarios().policyGraph().flatMap(PolicyGraph::cycle).ifPresent(cycle -> join(cycle, linear));
        }
        // A few outliers are no reason to change units that suit the rest.
        changes = !areOrdinary && !(isMild(objective) && areMild(columns) && areMild(rows));
        if (!changes) {
            objective = 1;
            Arrays.fill(columns, 1);
            Arrays.fill(rows, 1);
        }
    }

    /** Chooses the units for work that no limit stops. */
    static Units of(Program program) {
        return new Units(program, new Numbers(program, () -> false), () -> false);
    }

    boolean changes() {
        return changes;
    }

    /** Returns the unit of the objective. */
    double objective() {
        return objective;
    }

    double ofRow(int row) {
        return rows[row];
    }

    double ofColumn(int column) {
        return columns[column];
    }

    Program scaled(Program program) {
        if (!changes) {
            return program;
        }
        Core core = program.core();
        LinearProgram linear = core.linear();
        LinearProgram.Builder builder = LinearProgram.builder()
                .constant(linear.constant() / objective)
                .names(linear::columnName, linear::rowName);
        for (int row = 0; row < rows.length; row++) {
            builder.addRow(linear.rowLower(row) / rows[row], linear.rowUpper(row) / rows[row]);
        }
        SparseMatrix matrix = linear.matrix();
        for (int column = 0; column < columns.length; column++) {
            double unit = columns[column];
            builder.addColumn(
                    linear.cost(column) * unit / objective,
                    linear.columnLower(column) / unit,
                    linear.columnUpper(column) / unit);
            builder.integer(column, linear.isInteger(column))
                    .curvature(column, linear.curvature(column) * unit * unit / objective);
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                builder.addCoefficient(matrix.row(entry), column, matrix.value(entry) * unit / rows[matrix.row(entry)]);
            }
        }
        double[] factors = core.entries().stream().mapToDouble(this::factor).toArray();
        return new Program(
                new Core(
                        core.name(),
                        builder.build(),
                        core.stages(),
                        core.entries(),
                        core.statistics().stream().map(this::scaled).toList()),
                ScaledScenarios.of(program.scenarios(), factors));
    }

    /** Brings a plan and the user's staged program into these units. */
    Simulator.Setup setup(Program staged, CutPlan plan, Optional<String> risk) {
        double sign = staged.sense().sign();
        return new Simulator.Setup(
                scaled(staged.minimizing()),
                times(plan, column -> 1 / columns[column], 1 / objective),
                risk,
                Observations.of(staged),
                columns,
                rows,
                sign * objective,
                staged.core().entries().stream()
                        .mapToDouble(entry -> (entry.inObjective() ? sign : 1) * factor(entry))
                        .toArray(),
                Outline.of(staged.scenarios())
                        .filter(Outline::defersCosts)
                        .map(outline -> decision -> outline.calculator(staged.core())
                                .at(0, decision)
                                .stageCosts()[0]));
    }

    double[] scaled(double[] decision) {
        return mapped(decision, column -> 1 / columns[column]);
    }

    /** Scales the values whose names the first stage has. The others are left for whoever uses them to refuse. */
    Map<String, Double> scaled(Map<String, Double> decision, Core core) {
        Map<String, Double> scaled = new LinkedHashMap<>(decision);
        for (int column = 0; column < core.stages().get(0).endColumn(); column++) {
            double unit = columns[column];
            scaled.computeIfPresent(core.linear().columnName(column), (name, value) -> value / unit);
        }
        return scaled;
    }

    Outcome unscaled(Outcome outcome) {
        if (!changes) {
            return outcome;
        }
        Outcome unscaled = outcome.withCosts(outcome.objective() * objective, outcome.bound() * objective)
                .withDecision(mapped(outcome.decision(), column -> columns[column]))
                .withDuals(mapped(outcome.duals(), row -> objective / rows[row]))
                .withReducedCosts(mapped(outcome.reducedCosts(), column -> objective / columns[column]));
        if (outcome.scenarioCosts().isPresent()) {
            unscaled = unscaled.withScenarioCosts(mapped(outcome.scenarioCosts().get(), scenario -> objective));
        }
        if (outcome.interval().isPresent()) {
            Interval interval = outcome.interval().get();
            unscaled = unscaled.estimated(new Interval(interval.low() * objective, interval.high() * objective));
        }
        if (outcome.plan().orElse(null) instanceof ArgumentValues values) {
            Map<Integer, double[]> byColumn = new HashMap<>();
            values.byColumn()
                    .forEach((column, each) -> byColumn.put(column, mapped(each, scenario -> columns[column])));
            return unscaled.withPlan(new ArgumentValues(byColumn));
        }
        return outcome.plan().orElse(null) instanceof CutPlan plan
                ? unscaled.withPlan(times(plan, column -> columns[column], objective))
                : unscaled;
    }

    Response unscaled(Response response, Stage first) {
        return new Response(
                response.cost() * objective,
                mapped(response.values(), column -> columns[first.endColumn() + column]),
                mapped(response.duals(), row -> objective / rows[first.endRow() + row]));
    }

    /** Multiplies each column's values and the costs by a factor. */
    private static CutPlan times(CutPlan plan, IntToDoubleFunction ofColumn, double ofCosts) {
        List<CutPlan.CostToGo> nodes = new ArrayList<>();
        for (CutPlan.CostToGo node : plan.nodes()) {
            IntToDoubleFunction ofSlope = k -> ofCosts / ofColumn.applyAsDouble(node.states()[k]);
            nodes.add(new CutPlan.CostToGo(
                    node.states(),
                    node.cuts().stream()
                            .map(cut ->
                                    new Cut(cut.groups(), mapped(cut.gradient(), ofSlope), cut.constant() * ofCosts))
                            .toList(),
                    node.origin()
                            .map(origin -> new CutPlan.Origin(
                                    origin.digest(),
                                    mapped(
                                            origin.factors(),
                                            k -> k < node.states().length ? ofSlope.applyAsDouble(k) : ofCosts),
                                    origin.visited()))));
        }
        return new CutPlan(mapped(plan.decision(), ofColumn), nodes, plan.isCertified());
    }

    /** Only means get here. */
    private Statistic scaled(Statistic mean) {
        double ofArgument = Math.pow(columns[mean.argument()], mean.kind() == Statistic.Kind.MEAN ? 1 : 2);
        return mean.column() == Statistic.NO_COLUMN
                ? mean
                : new Statistic(
                        mean.kind(),
                        mean.column(),
                        mean.arguments(),
                        mean.parameter() * ofArgument / columns[mean.column()]);
    }

    private void choose(Core core, Numbers numbers, BooleanSupplier stop) {
        LinearProgram linear = core.linear();
        int costNode = Balance.GROUND + 1;
        int firstRow = costNode + 1;
        int firstColumn = firstRow + rows.length;
        Balance balance = new Balance(firstColumn + columns.length);
        for (Numbers.Size size : numbers.sizes()) {
            RandomEntry place = size.place();
            boolean isInteger = place.column() >= 0 && linear.isInteger(place.column());
            int column = place.column() < 0 || isInteger ? Balance.GROUND : firstColumn + place.column();
            int row = firstRow + place.row();
            double logarithm = Math.log(size.usual()) / Math.log(2);
            // The weights say which numbers are likeliest to be outliers. Small quantities do more harm than large.
            balance.add(
                    switch (place.target()) {
                        case COEFFICIENT -> new Balance.Edge(column, row, logarithm, isInteger ? 0.03 : 1, 1);
                        case ROW_LOWER, ROW_UPPER -> new Balance.Edge(column, row, logarithm - QUANTITY, 0.1, 0.5);
                        case COST, CONSTANT -> new Balance.Edge(column, costNode, logarithm, 0.02, 0.05);
                        case COLUMN_LOWER, COLUMN_UPPER ->
                            new Balance.Edge(Balance.GROUND, column, logarithm - QUANTITY, 0.01, 0.2);
                    });
        }
        for (Statistic mean : core.statistics()) {
            if (mean.kind() == Statistic.Kind.MEAN && mean.column() >= 0 && !linear.isInteger(mean.argument())) {
                balance.add(new Balance.Edge(firstColumn + mean.argument(), firstColumn + mean.column(), 0, 1, 1));
            }
        }
        double[] exponents = balance.exponents(stop);
        Arrays.setAll(rows, row -> power(exponents[firstRow + row]));
        Arrays.setAll(columns, column -> power(exponents[firstColumn + column]));
        double[] linearCosts = numbers.sizes().stream()
                .filter(size -> size.place().inObjective())
                .mapToDouble(size -> size.usual() * columns[size.place().column()])
                .toArray();
        // A square counts by its slope at the usual quantity.
        double[] costs = DoubleStream.concat(
                        Arrays.stream(linearCosts),
                        Arrays.stream(linear.curvedColumns())
                                .mapToDouble(k -> Math.scalb(linear.curvature(k) * columns[k] * columns[k], QUANTITY)))
                .toArray();
        double rounding = Math.ulp(Arrays.stream(costs).max().orElse(0));
        double least =
                Arrays.stream(costs).filter(cost -> cost > rounding).min().orElse(1);
        double usual = linearCosts.length == 0 && costs.length > 0 ? MAX_EXPONENT : exponents[costNode];
        objective = power(Math.min(usual, Math.getExponent(least / LEAST_COST)));
    }

    /** A column and its stand-in are one state, so they need one unit. An integer's is 1. */
    private void join(PolicyGraph.Cycle cycle, LinearProgram linear) {
        BitSet settled = new BitSet();
        IntStream.range(0, columns.length).filter(linear::isInteger).forEach(settled::set);
        for (boolean hasChanged = true; hasChanged; ) {
            hasChanged = false;
            for (int k = 0; k < cycle.columns().length; k++) {
                int from = settled.get(cycle.columns()[k]) ? cycle.columns()[k] : cycle.standIns()[k];
                int to = cycle.columns()[k] + cycle.standIns()[k] - from;
                hasChanged |= columns[to] != columns[from];
                columns[to] = columns[from];
                settled.set(to, settled.get(from));
            }
        }
    }

    private double factor(RandomEntry entry) {
        return switch (entry.target()) {
            case CONSTANT -> 1 / objective;
            case COST -> columns[entry.column()] / objective;
            case COEFFICIENT -> columns[entry.column()] / rows[entry.row()];
            case ROW_LOWER, ROW_UPPER -> 1 / rows[entry.row()];
            case COLUMN_LOWER, COLUMN_UPPER -> 1 / columns[entry.column()];
        };
    }

    private static boolean areMild(double[] units) {
        return Arrays.stream(units).allMatch(Units::isMild);
    }

    private static boolean isMild(double unit) {
        return unit >= LEAST_MILD && unit <= MOST_MILD;
    }

    private static double power(double exponent) {
        return Math.scalb(1.0, (int) Math.rint(Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent))));
    }

    private static double[] mapped(double[] values, IntToDoubleFunction factor) {
        return Dense.of(values.length, index -> values[index] * factor.applyAsDouble(index));
    }
}
