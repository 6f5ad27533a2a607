package org.recourse.model.handover;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Statistic;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.QuadraticForm;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;
import org.recourse.model.union.Branching;
import org.recourse.model.union.Union;

/** Collects a problem of two stages, one scenario's whole program at a time. */
public final class Handover {
    private final List<String> columnNames;
    private final List<String> rowNames;
    private final List<String> scenarios = new ArrayList<>();
    private final Union union = new Union();

    /** Some of the handover's columns or rows, by their numbers in it, with their limits. */
    public record Limits(int[] numbers, double[] lower, double[] upper) {}

    /** Entries in any order. Their rows and columns are positions among the scenario's own. */
    public record Matrix(int[] rows, int[] columns, double[] values) {}

    /** A scenario's program. The integer columns are given by their positions among its own. */
    public record Scenario(
            String name,
            Sense sense,
            double constant,
            double[] costs,
            int[] integers,
            Limits columns,
            Limits rows,
            Matrix matrix,
            Matrix products) {}

    /** Takes the distinct names of all scenarios' columns and rows. */
    public Handover(List<String> columnNames, List<String> rowNames) {
        this.columnNames = columnNames;
        this.rowNames = rowNames;
    }

    public void add(Scenario scenario) {
        scenarios.add(scenario.name);
        LinearProgram linear = linear(scenario);
        QuadraticForm<String> products = new QuadraticForm<>();
        Matrix given = scenario.products;
        for (int entry = 0; entry < given.values.length; entry++) {
            products.add(
                    linear.columnName(given.rows[entry]),
                    linear.columnName(given.columns[entry]),
                    finite(given.values[entry], () -> "A quadratic term's coefficient"));
        }
        union.add(new QuadraticProgram(linear, products, message -> fault(scenario.name, message)), this::fault);
    }

    /** Takes each scenario's probability, and the names of the first stage's columns. */
    public Problem problem(
            String name,
            double[] weights,
            Set<String> firstStage,
            List<Statistic> statistics,
            Consumer<String> warnings) {
        for (int scenario = 0; scenario < weights.length; scenario++) {
            if (!(weights[scenario] >= 0)) {
                throw new InputException("The probability of " + Messages.quote(scenarios.get(scenario)) + " is "
                        + weights[scenario] + ". Use one from 0 to 1.");
            }
        }
        Probabilities probabilities = SumRule.NEAR_ONE.apply(weights, "the scenarios", InputException::new, warnings);
        LinearProgram all = union.linear();
        Branching fan = Branching.fan(
                scenarios, all.columnCount(), column -> firstStage.contains(all.columnName(column)), probabilities);
        Problem problem = union.problem(Messages.printable(name), Messages.printable(name), fan, warnings);
        return statistics.isEmpty()
                ? problem
                : new Problem(withStatistics(problem.core(), statistics), problem.distribution());
    }

    private Core withStatistics(Core core, List<Statistic> statistics) {
        Map<String, Integer> columns = new HashMap<>();
        IntStream.range(0, core.linear().columnCount())
                .forEach(k -> columns.put(core.linear().columnName(k), k));
        IntUnaryOperator inCore = number -> Objects.requireNonNull(columns.get(columnNames.get(number)));
        return new Core(
                core.name(),
                core.linear(),
                core.stages(),
                core.entries(),
                statistics.stream().map(each -> each.renumbered(inCore)).toList());
    }

    private LinearProgram linear(Scenario given) {
        Limits columns = given.columns;
        Limits rows = given.rows;
        LinearProgram.Builder builder = LinearProgram.builder()
                .sense(given.sense)
                .constant(finite(given.constant, () -> "The objective's constant"))
                .names(column -> columnNames.get(columns.numbers[column]), row -> rowNames.get(rows.numbers[row]));
        for (int own = 0; own < columns.numbers.length; own++) {
            String name = columnNames.get(columns.numbers[own]);
            builder.addColumn(
                    finite(given.costs[own], () -> "The cost of " + Messages.quote(name)),
                    limit(columns.lower[own], -1, name),
                    limit(columns.upper[own], 1, name));
        }
        for (int own : given.integers) {
            builder.integer(own, true);
        }
        for (int own = 0; own < rows.numbers.length; own++) {
            String name = rowNames.get(rows.numbers[own]);
            builder.addRow(limit(rows.lower[own], -1, name), limit(rows.upper[own], 1, name));
        }
        for (int entry = 0; entry < given.matrix.values.length; entry++) {
            int row = given.matrix.rows[entry];
            int column = given.matrix.columns[entry];
            Supplier<String> what = () -> "The coefficient of "
                    + Messages.quote(columnNames.get(columns.numbers[column])) + " in "
                    + Messages.quote(rowNames.get(rows.numbers[row]));
            builder.addCoefficient(row, column, finite(given.matrix.values[entry], what));
        }
        return builder.build();
    }

    private double finite(double value, Supplier<String> what) {
        if (!Double.isFinite(value)) {
            throw fault(what.get() + " is " + value + ". Give a finite number, and check the data for gaps.");
        } else if (Math.abs(value) >= Tolerance.TOO_LARGE) {
            throw fault(what.get() + " is " + Magnitudes.tooLarge(value) + " " + Magnitudes.REMEDY);
        }
        return value;
    }

    /** As in the files that the same tools write, a limit from 1e20 on its own side is none. */
    private double limit(double value, int side, String name) {
        if (!(side * value > Double.NEGATIVE_INFINITY)) {
            throw fault("The " + (side < 0 ? "lower" : "upper") + " limit of " + Messages.quote(name) + " is " + value
                    + ". Give a finite number, and check the data for gaps.");
        }
        return side * value >= Magnitudes.INFINITY ? side * Double.POSITIVE_INFINITY : value;
    }

    private InputException fault(String message) {
        return fault(scenarios.get(scenarios.size() - 1), message);
    }

    private static InputException fault(String scenario, String message) {
        return new InputException("Scenario " + Messages.quote(scenario) + ": " + message);
    }
}
