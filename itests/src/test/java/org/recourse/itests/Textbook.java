package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Stage;

/** Small programs whose optima are known in closed form or from the literature. */
enum Textbook {
    FARMER(-108390),
    /** The simple example of Biel and Johansson. */
    SIMPLE(-855.8333333333334),
    /**
     * Two stores are stocked at 1 and 2 a unit. Each of eight days has a demand that must be met, moving at most 2
     * units between the stores at 0.25 a unit, and the first master knows nothing of this.
     */
    INDUCED(18 + 0.25 * 6 / 8);

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final double optimum;

    Textbook(double optimum) {
        this.optimum = optimum;
    }

    Program program() {
        return switch (this) {
            case FARMER -> Workspace.read(Workspace.FARMER).enumerate();
            case SIMPLE -> simple();
            case INDUCED -> induced();
        };
    }

    private static Program simple() {
        LinearProgram.Builder builder = LinearProgram.builder();
        builder.addColumn(100, 40, INFINITY);
        builder.addColumn(150, 20, INFINITY);
        builder.addColumn(0, 0, 0);
        builder.addColumn(0, 0, 0);
        addRow(builder, -INFINITY, 120, 1, 1, 0, 0);
        addRow(builder, -INFINITY, 0, -60, 0, 6, 10);
        addRow(builder, -INFINITY, 0, 0, -80, 8, 5);
        List<RandomEntry> entries = List.of(
                RandomEntry.cost(2), RandomEntry.cost(3), RandomEntry.columnUpper(2), RandomEntry.columnUpper(3));
        return twoStage(builder.build(), 1, entries, new double[] {0.4, 0.6}, new double[][] {
            {-24, -28, 500, 100}, {-28, -32, 300, 300}
        });
    }

    /** The second store needs 8 − 2 and both need 12, so the stock is (6, 6). Then 1 + 2 + 2 + 1 units are moved. */
    private static Program induced() {
        LinearProgram.Builder builder = LinearProgram.builder();
        builder.addColumn(1, 0, INFINITY);
        builder.addColumn(2, 0, INFINITY);
        builder.addColumn(0.25, 0, 2);
        builder.addColumn(0.25, 0, 2);
        addRow(builder, 0, INFINITY, 1, 0, -1, 1);
        addRow(builder, 0, INFINITY, 0, 1, 1, -1);
        double[] probabilities = new double[8];
        Arrays.fill(probabilities, 0.125);
        double[][] demands = {{1, 2}, {7, 3}, {4, 8}, {2, 8}, {5, 5}, {3, 7}, {6, 1}, {0, 4}};
        return twoStage(
                builder.build(), 0, List.of(RandomEntry.rowLower(0), RandomEntry.rowLower(1)), probabilities, demands);
    }

    private static void addRow(LinearProgram.Builder builder, double lower, double upper, double... values) {
        int row = builder.addRow(lower, upper);
        IntStream.range(0, values.length)
                .filter(k -> values[k] != 0)
                .forEach(k -> builder.addCoefficient(row, k, values[k]));
    }

    private static Program twoStage(
            LinearProgram linear, int firstRows, List<RandomEntry> entries, double[] probabilities, double[][] values) {
        List<Stage> stages =
                List.of(new Stage("1", 0, 2, 0, firstRows), new Stage("2", 2, 4, firstRows, linear.rowCount()));
        return new Program(new Core("textbook", linear, stages, entries), new Scenarios() {
            @Override
            public int count() {
                return values.length;
            }

            @Override
            public double probability(int scenario) {
                return probabilities[scenario];
            }

            @Override
            public void values(int scenario, double[] into) {
                System.arraycopy(values[scenario], 0, into, 0, into.length);
            }
        });
    }

    void assertSolved(Program program, Settings settings) {
        Result result = Workspace.RECOURSE.solve(program, settings);
        assertThat(result.status())
                .as("%s %s %s", this, result.configuration(), result.message())
                .isEqualTo(Status.OPTIMAL);
        Promises.check(result, optimum, settings);
    }
}
