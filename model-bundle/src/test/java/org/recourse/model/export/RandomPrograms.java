package org.recourse.model.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Stage;
import org.recourse.model.random.ListedScenarios;
import org.recourse.model.random.Probabilities;

/** Makes programs of one to four stages, some of them empty, with every kind of limit and of random entry. */
final class RandomPrograms {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Random random;
    private final LinearProgram.Builder builder = LinearProgram.builder();
    private final List<Stage> stages = new ArrayList<>();
    private final List<RandomEntry> entries = new ArrayList<>();
    private final List<Draw> draws = new ArrayList<>();

    /** Draws the values of the next one or two entries, which become known in a stage. */
    private record Draw(int stage, Supplier<double[]> values) {}

    private RandomPrograms(long seed) {
        random = new Random(seed);
    }

    static Program of(long seed) {
        return new RandomPrograms(seed).build();
    }

    private Program build() {
        int stageCount = 1 + random.nextInt(4);
        builder.sense(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE).constant(number());
        maybeRandom(stageCount - 1, () -> new double[] {number()}, RandomEntry.constant());
        int columns = 0;
        int rows = 0;
        for (int stage = 0; stage < stageCount; stage++) {
            Stage added = new Stage("T" + stage, columns, columns + random.nextInt(5), rows, rows + random.nextInt(5));
            stages.add(added);
            for (; columns < added.endColumn(); columns++) {
                addColumn(stage, stageCount);
            }
            for (; rows < added.endRow(); rows++) {
                addRow(stage, columns);
            }
        }
        return new Program(new Core("random", builder.build(), stages, entries), tree(stageCount));
    }

    private void addColumn(int stage, int stageCount) {
        double[] limits = limits(random.nextInt(5));
        int column = builder.addColumn(number(), limits[0], limits[1]);
        builder.integer(column, random.nextInt(3) == 0);
        maybeRandom(random.nextInt(stage, stageCount), () -> new double[] {number()}, RandomEntry.cost(column));
        if (stage > 0) {
            maybeRandom(
                    stage,
                    () -> limits(random.nextInt(5)),
                    RandomEntry.columnLower(column),
                    RandomEntry.columnUpper(column));
        }
    }

    private void addRow(int stage, int columns) {
        int shape = random.nextInt(5);
        double[] limits = limits(shape);
        int row = builder.addRow(limits[0], limits[1]);
        if (stage > 0) {
            maybeRandom(stage, () -> limits(shape), RandomEntry.rowLower(row), RandomEntry.rowUpper(row));
        }
        for (int column = 0; column < columns; column++) {
            if (random.nextBoolean()) {
                builder.addCoefficient(row, column, number());
            }
            if (stage > 0) {
                maybeRandom(stage, () -> new double[] {number()}, RandomEntry.coefficient(row, column));
            }
        }
    }

    private void maybeRandom(int stage, Supplier<double[]> values, RandomEntry... added) {
        if (random.nextInt(3) == 0) {
            entries.addAll(List.of(added));
            draws.add(new Draw(stage, values));
        }
    }

    /** Each scenario copies an earlier one up to a random stage, so a node's scenarios need not be consecutive. */
    private Scenarios tree(int stageCount) {
        int count = 1 + random.nextInt(7);
        int[][] leaders = new int[stageCount][count];
        double[][][] drawn = new double[count][draws.size()][];
        double[][] values = new double[count][];
        for (int scenario = 0; scenario < count; scenario++) {
            int parent = scenario == 0 ? 0 : random.nextInt(scenario);
            int branch = scenario == 0 ? 0 : random.nextInt(1, Math.max(2, stageCount));
            for (int stage = 0; stage < stageCount; stage++) {
                leaders[stage][scenario] = stage < branch ? leaders[stage][parent] : scenario;
            }
            for (int draw = 0; draw < draws.size(); draw++) {
                drawn[scenario][draw] = draws.get(draw).stage() < branch
                        ? drawn[parent][draw]
                        : draws.get(draw).values().get();
            }
            values[scenario] = Arrays.stream(drawn[scenario])
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
        List<String> names =
                IntStream.range(0, count).mapToObj(scenario -> "s" + scenario).toList();
        Probabilities probabilities = new Probabilities(random.doubles(count).toArray());
        return new ListedScenarios("random", names, probabilities, values, new double[entries.size()], leaders);
    }

    private double[] limits(int shape) {
        double value = number();
        return switch (shape) {
            case 0 -> new double[] {value, value};
            case 1 -> new double[] {value, INFINITY};
            case 2 -> new double[] {-INFINITY, value};
            case 3 -> new double[] {value, value + Math.abs(number())};
            default -> new double[] {-INFINITY, INFINITY};
        };
    }

    private double number() {
        return random.nextBoolean() ? random.nextInt(-3, 4) : 10 * random.nextGaussian();
    }
}
