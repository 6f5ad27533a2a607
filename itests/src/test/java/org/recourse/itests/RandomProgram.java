package org.recourse.itests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Stage;

/**
 * A random two-stage program in small whole numbers: free, bounded and fixed columns, ranges, incomplete recourse, and
 * every kind of random entry, in either sense. It can price a decision without any structure or solver.
 */
final class RandomProgram {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final Program program;

    private final Random random;
    private final int firstColumns;
    private final int firstRows;
    private final int columns;
    private final int rows;
    private final double openness;
    private final double[] anchor;
    private final Data core;
    private final List<Data> scenarios = new ArrayList<>();
    private final Sense sense;

    /** All the numbers of one scenario. */
    private final class Data {
        double constant;
        double[] cost = new double[columns];
        double[][] columnLimits = new double[columns][];
        double[][] rowLimits = new double[rows][];
        double[][] matrix = new double[rows][columns];

        Data copy() {
            Data copy = new Data();
            copy.constant = constant;
            copy.cost = cost.clone();
            copy.columnLimits = columnLimits.clone();
            copy.rowLimits = rowLimits.clone();
            Arrays.setAll(copy.matrix, row -> matrix[row].clone());
            return copy;
        }

        LinearProgram.Builder toBuilder() {
            LinearProgram.Builder builder = LinearProgram.builder().sense(sense).constant(constant);
            for (int column = 0; column < columns; column++) {
                builder.addColumn(cost[column], columnLimits[column][0], columnLimits[column][1]);
            }
            for (int row = 0; row < rows; row++) {
                builder.addRow(rowLimits[row][0], rowLimits[row][1]);
                for (int column = 0; column < columns; column++) {
                    if (matrix[row][column] != 0) {
                        builder.addCoefficient(row, column, matrix[row][column]);
                    }
                }
            }
            return builder;
        }
    }

    RandomProgram(long seed) {
        this(seed, 1);
    }

    /** A larger size multiplies the numbers of columns, rows and scenarios. */
    RandomProgram(long seed, int size) {
        random = new Random(seed);
        sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
        firstColumns = 1 + random.nextInt(4 * size);
        firstRows = random.nextInt(3 * size);
        columns = firstColumns + 1 + random.nextInt(7 * size);
        rows = firstRows + 1 + random.nextInt(4 * size);
        openness = random.nextDouble();
        anchor = random.ints(columns, -2, 6).asDoubleStream().toArray();
        core = drawCore();
        double share = 0.05 + 0.4 * random.nextDouble();
        long pattern = random.nextLong();
        for (int scenario = 1 + random.nextInt(8 * size); scenario > 0; scenario--) {
            scenarios.add(drawScenario(new Random(pattern), share));
        }
        program = assemble();
    }

    /** Returns the expected cost of a decision, or nothing if it is infeasible, solving each scenario on its own. */
    OptionalDouble costOf(Map<String, Double> decision) {
        return costsOf(decision).stream()
                .mapToDouble(costs -> IntStream.range(0, costs.length)
                        .mapToDouble(k -> program.scenarios().probability(k) * costs[k])
                        .sum())
                .findAny();
    }

    /** Returns a decision's cost in each scenario, if all have an optimum. */
    Optional<double[]> costsOf(Map<String, Double> decision) {
        double[] values =
                decision.values().stream().mapToDouble(Double::doubleValue).toArray();
        Selection<Engine> engine = Workspace.RECOURSE.registry().select(Engine.ROLE, Choice.parse("simplex"));
        double[] costs = new double[scenarios.size()];
        for (int scenario = 0; scenario < scenarios.size(); scenario++) {
            double probability = program.scenarios().probability(scenario);
            LinearProgram.Builder builder = scenarios.get(scenario).toBuilder();
            for (int column = 0; column < columns; column++) {
                builder.cost(column, probability > 0 ? scenarios.get(scenario).cost[column] : 0);
            }
            for (int column = 0; column < firstColumns; column++) {
                double rounding = 1e-9 * (1 + Math.abs(values[column]));
                builder.columnLimits(
                        column,
                        Math.max(core.columnLimits[column][0], values[column] - rounding),
                        Math.min(core.columnLimits[column][1], values[column] + rounding));
            }
            try (LpSolver solver = engine.plugin().load(builder.build().minimizing(), engine.options())) {
                if (solver.solve(() -> false) != LpStatus.OPTIMAL) {
                    return Optional.empty();
                }
                costs[scenario] = sense.sign() * solver.objective();
            }
        }
        return Optional.of(costs);
    }

    private Data drawCore() {
        Data data = new Data();
        data.constant = random.nextInt(3) * 7;
        for (int column = 0; column < columns; column++) {
            data.cost[column] = drawCost();
            data.columnLimits[column] = new double[] {
                random.nextDouble() < openness / 4 ? -INFINITY : anchor[column] - random.nextInt(9),
                random.nextDouble() < openness ? INFINITY : anchor[column] + random.nextInt(9)
            };
        }
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < (row < firstRows ? firstColumns : columns); column++) {
                data.matrix[row][column] = random.nextDouble() < 2.5 / Math.sqrt(2.0 * columns) ? drawCoefficient() : 0;
            }
            int kind = random.nextInt(5);
            double activity = activity(data, row);
            data.rowLimits[row] = new double[] {
                kind < 2 ? -INFINITY : activity - random.nextInt(2) * random.nextInt(9),
                kind == 2 ? INFINITY : activity + random.nextInt(2) * random.nextInt(9)
            };
        }
        return data;
    }

    /** The pattern, which is the same for every scenario, says which numbers are drawn anew. */
    private Data drawScenario(Random pattern, double share) {
        Data data = core.copy();
        boolean[] kinds = {pattern.nextBoolean(), pattern.nextBoolean(), pattern.nextBoolean(), pattern.nextBoolean()};
        boolean keepsAnchor = pattern.nextInt(3) > 0;
        data.constant += pattern.nextDouble() < share ? random.nextInt(9) : 0;
        for (int column = 0; column < columns; column++) {
            if (kinds[0] && pattern.nextDouble() < share) {
                data.cost[column] = drawCost();
            }
            if (kinds[1] && column >= firstColumns && pattern.nextDouble() < share) {
                double lower = random.nextInt(4) == 0 ? -INFINITY : anchor[column] - random.nextInt(5);
                data.columnLimits[column] =
                        new double[] {lower, anchor[column] + random.nextInt(9) - (keepsAnchor ? 0 : 1)};
            }
        }
        for (int row = firstRows; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                if (kinds[column < firstColumns ? 2 : 3] && pattern.nextDouble() < share / 2) {
                    data.matrix[row][column] = drawCoefficient();
                }
            }
            double shift = keepsAnchor ? activity(data, row) - activity(core, row) : 0;
            shift += pattern.nextDouble() < 2 * share ? random.nextInt(7) - 3 : 0;
            data.rowLimits[row] = new double[] {core.rowLimits[row][0] + shift, core.rowLimits[row][1] + shift};
        }
        return data;
    }

    private Program assemble() {
        double[] weights = random.ints(scenarios.size(), 0, 9).asDoubleStream().toArray();
        weights[random.nextInt(weights.length)]++;
        double total = Arrays.stream(weights).sum();
        return of(
                core.toBuilder().build(),
                scenarios.stream().map(data -> data.toBuilder().build()).toList(),
                Arrays.stream(weights).map(weight -> weight / total).toArray(),
                new Stage("first", 0, firstColumns, 0, firstRows));
    }

    /** Returns the program in which whatever differs between a core and some outcome is random. */
    static Program of(LinearProgram linear, List<LinearProgram> outcomes, double[] probabilities, Stage first) {
        int columns = linear.columnCount();
        int rows = linear.rowCount();
        List<RandomEntry> entries = new ArrayList<>(List.of(RandomEntry.constant()));
        for (int column = 0; column < columns; column++) {
            entries.addAll(List.of(
                    RandomEntry.cost(column), RandomEntry.columnLower(column), RandomEntry.columnUpper(column)));
            for (int row = 0; row < rows; row++) {
                entries.add(RandomEntry.coefficient(row, column));
            }
        }
        for (int row = 0; row < rows; row++) {
            entries.addAll(List.of(RandomEntry.rowLower(row), RandomEntry.rowUpper(row)));
        }
        entries.removeIf(
                entry -> outcomes.stream().allMatch(outcome -> entry.valueIn(outcome) == entry.valueIn(linear)));
        List<Stage> stages = List.of(first, new Stage("second", first.endColumn(), columns, first.endRow(), rows));
        return new Program(new Core("random", linear, stages, entries), new Scenarios() {
            @Override
            public int count() {
                return probabilities.length;
            }

            @Override
            public double probability(int scenario) {
                return probabilities[scenario];
            }

            @Override
            public void values(int scenario, double[] into) {
                Arrays.setAll(into, entry -> entries.get(entry).valueIn(outcomes.get(scenario)));
            }
        });
    }

    private double activity(Data data, int row) {
        return IntStream.range(0, columns)
                .mapToDouble(column -> data.matrix[row][column] * anchor[column])
                .sum();
    }

    private double drawCost() {
        return sense.sign() * (random.nextInt(12) - 4);
    }

    private double drawCoefficient() {
        return random.nextInt(9) - 4;
    }
}
