package org.recourse.solver.nested;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recourse.api.engine.LpStatus;
import org.recourse.support.Dense;
import org.recourse.support.Lattice;
import org.recourse.support.Plane;
import org.recourse.support.Sum;

/**
 * The answers of a fork's branches, of which only some are solved. Where only limits are random, the duals of one give
 * each other a valid cut. Ever finer sweeps solve more, until the last one's loans were short by less than the fork's
 * new cut gains. One that gains nothing has all branches solved, so the method converges as it would.
 */
final class Borrowing {
    private static final int FIRST_SOLVES = 3;

    /** A solved branch lends to those that lie within so many strides of it. */
    private static final int REACH = 12;

    private final Layout layout;
    private final Lattice.Fork fork;
    private final boolean[] isSolved;

    /** For each branch, the solved one whose duals give it most, and that value. */
    private final int[] lenders;

    private final double[] values;
    private final Solved[] solved;

    private Borrowing(Layout layout, Lattice.Fork fork) {
        this.layout = layout;
        this.fork = fork;
        solved = new Solved[fork.nodes().length];
        isSolved = new boolean[solved.length];
        lenders = new int[solved.length];
        values = new double[solved.length];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
    }

    /** Takes what the fork's cuts give the state so far, and what solves a branch. */
    static Solved[] answers(Layout layout, Lattice.Fork fork, double known, IntFunction<Solved> solve) {
        Borrowing answers = new Borrowing(layout, fork);
        boolean isEnough = false;
        for (int stride = Math.max(1, Integer.highestOneBit(fork.nodes().length / FIRST_SOLVES));
                stride > 0 && !isEnough;
                stride /= 2) {
            double missed = answers.sweep(stride, solve);
            double gain = Dense.dot(fork.probabilities(), answers.values) - known;
            isEnough = Double.isFinite(gain) && missed < gain;
        }
        return IntStream.range(0, answers.solved.length)
                .mapToObj(answers::answer)
                .toArray(Solved[]::new);
    }

    /**
     * Solves every so many branches, back and forth in turn, and returns by how much their loans were short on average.
     */
    private double sweep(int stride, IntFunction<Solved> solve) {
        int last = solved.length - 1;
        boolean isBack = Integer.numberOfTrailingZeros(stride) % 2 == 0;
        double missed = 0;
        int count = 0;
        for (int step = 0; step <= last / stride; step++) {
            int branch = stride * (isBack ? last / stride - step : step);
            if (!isSolved[branch]) {
                solved[branch] = solve.apply(branch);
                isSolved[branch] = true;
                missed += solved[branch].value() - values[branch];
                count++;
                values[branch] = solved[branch].value();
                lend(branch, stride == 1 ? 0 : REACH * stride);
            }
        }
        return missed / count;
    }

    private void lend(int lender, int reach) {
        for (int branch = Math.max(0, lender - reach);
                branch <= Math.min(solved.length - 1, lender + reach) && solved[lender].rates().length > 0;
                branch++) {
            if (!isSolved[branch] && node(branch).fork() == node(lender).fork()) {
                double value = shift(lender, branch, new Sum()).value() + values[lender];
                lenders[branch] = value > values[branch] ? lender : lenders[branch];
                values[branch] = Math.max(values[branch], value);
            }
        }
    }

    private Solved answer(int branch) {
        if (isSolved[branch]) {
            return solved[branch];
        }
        Solved lent = solved[lenders[branch]];
        Plane cut = new Plane(
                false,
                lent.cut().gradient(),
                shift(lenders[branch], branch, new Sum().add(lent.cut().constant()))
                        .lowered(),
                List.of());
        return new Solved(LpStatus.OPTIMAL, false, values[branch], 0, lent.next(), cut, lent.rates());
    }

    /** Adds what the lender's cut gains from its own values to a branch's. */
    private Sum shift(int lender, int branch, Sum sum) {
        double[] rates = solved[lender].rates();
        double[] from = node(lender).values();
        double[] to = node(branch).values();
        for (int k = 0; k < rates.length; k++) {
            if (rates[k] != 0) {
                sum.add(rates[k] * to[k]).add(-rates[k] * from[k]);
            }
        }
        return sum;
    }

    private Lattice.Node node(int branch) {
        return layout.node(fork.nodes()[branch]);
    }
}
