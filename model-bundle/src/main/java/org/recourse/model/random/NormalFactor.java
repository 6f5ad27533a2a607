package org.recourse.model.random;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.model.text.Interruption;

/**
 * Jointly normal values. Taken in order of stage, the triangular root of the covariance draws each from its
 * distribution given the earlier ones, so they may belong to different stages.
 */
public final class NormalFactor implements Factor {
    private static final double ROUNDING = 1e-10;

    private final DoubleUnaryOperator standard = Quantiles.normal(0, 1);
    private final int[] slots;
    private final int[] stages;
    private final double[] mean;
    private final double[][] root;

    /** Creates a factor from each member's slot, stage and mean, and a covariance that passes {@link #root}. */
    public NormalFactor(int[] slots, int[] stages, double[] mean, double[][] covariance) {
        int[] order = IntStream.range(0, slots.length)
                .boxed()
                .sorted(Comparator.comparingInt(member -> stages[member]))
                .mapToInt(Integer::intValue)
                .toArray();
        this.slots = Arrays.stream(order).map(member -> slots[member]).toArray();
        this.stages = Arrays.stream(order).map(member -> stages[member]).toArray();
        this.mean = permuted(mean, order);
        root = root(Arrays.stream(order)
                .mapToObj(member -> permuted(covariance[member], order))
                .toArray(double[][]::new));
    }

    NormalFactor(Decoder in) {
        slots = in.integers();
        stages = in.integers();
        mean = in.numbers();
        root = in.list(Decoder::numbers).toArray(new double[0][]);
    }

    /**
     * Returns the Cholesky factor of a square matrix, with a zero column for a value that the earlier ones determine.
     *
     * @throws InputException if the matrix is not a covariance
     */
    public static double[][] root(double[][] covariance) {
        double[][] root = new double[covariance.length][];
        long steps = 0;
        for (int row = 0; row < root.length; row++) {
            root[row] = new double[row + 1];
            for (int column = 0; column <= row; column++) {
                Interruption.check(steps++);
                double scale =
                        Math.sqrt(Math.abs(covariance[row][row])) * Math.sqrt(Math.abs(covariance[column][column]));
                double rest = covariance[row][column];
                if (!(Math.abs(rest - covariance[column][row]) <= ROUNDING * scale)) {
                    throw new InputException("The covariance in row " + (row + 1) + ", column " + (column + 1)
                            + " differs from its mirror image or is not finite. Make the matrix symmetric.");
                }
                for (int earlier = 0; earlier < column; earlier++) {
                    rest -= root[row][earlier] * root[column][earlier];
                }
                if (column == row && rest > ROUNDING * scale) {
                    root[row][row] = Math.sqrt(rest);
                } else if (root[column][column] > 0) {
                    root[row][column] = rest / root[column][column];
                } else if (!(Math.abs(rest) <= (column == row ? ROUNDING : Math.sqrt(ROUNDING)) * scale)) {
                    throw new InputException("The covariance is not positive semidefinite, from row " + (row + 1)
                            + " on. Check that its diagonal holds variances, and that the rest is not too large.");
                }
            }
        }
        return root;
    }

    @Override
    public void draw(Uniforms uniforms, double[] into) {
        double[] shocks = new double[slots.length];
        for (int member = 0; member < slots.length; member++) {
            shocks[member] = standard.applyAsDouble(uniforms.next(stages[member]));
            double value = mean[member];
            for (int shock = 0; shock <= member; shock++) {
                value += root[member][shock] * shocks[shock];
            }
            into[slots[member]] = value;
        }
    }

    @Override
    public IntStream revealingStages(int stageCount) {
        return Arrays.stream(stages).distinct();
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public boolean write(Encoder out) {
        out.constant(DrawFactory.Kind.NORMAL).integers(slots).integers(stages).numbers(mean);
        out.list(Arrays.asList(root), Encoder::numbers);
        return true;
    }

    private static double[] permuted(double[] values, int[] order) {
        return Arrays.stream(order).mapToDouble(member -> values[member]).toArray();
    }
}
