package org.recourse.solver.nested.training;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Sum;
import org.recourse.solver.nested.stage.Stages;

/**
 * The solutions of a node's branches at a state, of which only some are solved. Where only bounds and right-hand sides
 * are random, the duals of one give a valid cut for each other branch, at any state. Ever finer strides solve more,
 * until the shared cuts fall short by little against what the node's new cut gains. One that gains nothing has all
 * branches solved, so the method converges as it would.
 */
final class DualSharing {
    private static final int FIRST_SOLVES = 3;

    /** With the duals of other states, a cut may fall short by so many times its gain. The next states mend that. */
    private static final int LENIENCE = 4;

    /** The most shared cuts that are compared at a state, over all its branches. */
    private static final int MOST_SHARED = 250_000;

    /** An estimate solves about so many of the common branches, if they are at least this many. */
    private static final int SAMPLED = 6;

    private static final int WORTH_SAMPLING = 24;

    /** A branch is common if it is at least this share as likely as the likeliest. */
    private static final double COMMON = 0.25;

    private final Stages stages;
    private final PolicyGraph.Node node;
    private final List<Duals> shared;
    private final int room;

    /** Where the strides start, so that the states take turns at the branches. */
    private final int turn;

    private final StageSolution[] solved;

    /** For each branch, the duals that give it most, and that value. */
    private final Duals[] sources;

    private final double[] values;

    /** A branch's solution, with what its cut gains at each other branch, or minus infinity where it says nothing. */
    record Duals(StageSolution solution, int branch, double[] shifts) {}

    /**
     * An unbiased estimate of a node's expected value.
     *
     * @param solutions of the branches that have weight
     * @param weights the probability that each branch stands for
     */
    record Sample(StageSolution[] solutions, double[] weights, double mean) {}

    /** Takes the duals that the node's solves at other states have found, and adds its own to them. */
    DualSharing(Stages stages, PolicyGraph.Node node, double[] state, List<Duals> shared) {
        this.stages = stages;
        this.node = node;
        this.shared = shared;
        solved = new StageSolution[node.edges().length];
        sources = new Duals[solved.length];
        values = Dense.filled(solved.length, Double.NEGATIVE_INFINITY);
        room = Math.max(SAMPLED, MOST_SHARED / solved.length);
        shared.subList(0, shared.size() < room ? 0 : room / 2).clear();
        turn = shared.size();
        shared.forEach(duals -> share(duals, duals.solution.cut().valueAt(state)));
    }

    /** Takes what the node's cuts give the state so far, and what solves a branch. */
    StageSolution[] solutions(double known, IntFunction<StageSolution> solve) {
        boolean isEnough = false;
        for (int stride = firstStride(); stride > 0 && !isEnough; stride /= 2) {
            double shortfall = solveEvery(stride, solve);
            double gain = Dense.dot(node.probabilities(), values) - known;
            isEnough = Double.isFinite(gain) && shortfall < (turn == 0 ? 1 : LENIENCE) * gain;
        }
        return IntStream.range(0, solved.length).mapToObj(this::solution).toArray(StageSolution[]::new);
    }

    /** Returns about how many of some branches a sample solves. */
    static int sampled(int branches) {
        return branches < WORTH_SAMPLING ? branches : 2 * SAMPLED;
    }

    /** Takes the shared cuts of a first stride as a control variate, and samples by how much they fall short. */
    Sample sample(int offset, IntFunction<StageSolution> solve) {
        double[] weights = node.probabilities().clone();
        solveEvery(sampled(weights.length) < weights.length ? firstStride() : 1, solve);
        double common = Arrays.stream(values).allMatch(Double::isFinite)
                ? COMMON * Dense.largest(weights)
                : Double.POSITIVE_INFINITY;
        int spacing = weights.length / SAMPLED;
        for (int branch = 0, count = offset; branch < weights.length; branch++) {
            if (solved[branch] != null) {
                continue;
            }
            int factor = weights[branch] < common ? 1 : count++ % spacing == 0 ? spacing : 0;
            weights[branch] *= factor;
            if (factor > 0) {
                solved[branch] = solve.apply(branch);
                double value = solved[branch].value();
                values[branch] = factor == 1 ? value : values[branch] + factor * (value - values[branch]);
            }
        }
        double total = Arrays.stream(weights).sum();
        return new Sample(
                solved,
                Dense.of(weights.length, branch -> weights[branch] / total),
                Dense.dot(node.probabilities(), values));
    }

    private int firstStride() {
        return Math.max(1, Integer.highestOneBit(solved.length / FIRST_SOLVES)) * (turn == 0 ? 1 : 2);
    }

    /** Goes back and forth in turn, and returns by how much the shared cuts fell short on average. */
    private double solveEvery(int stride, IntFunction<StageSolution> solve) {
        int last = solved.length - 1;
        boolean isBack = Integer.numberOfTrailingZeros(stride) % 2 == 0;
        double shortfall = 0;
        int count = 0;
        for (int step = 0; step <= last / stride; step++) {
            int branch = (stride * (isBack ? last / stride - step : step) + turn) % solved.length;
            if (solved[branch] == null) {
                solved[branch] = solve.apply(branch);
                shortfall += solved[branch].value() - values[branch];
                count++;
                values[branch] = solved[branch].value();
                if (stride > 1 && shared.size() < room && solved[branch].rates().length > 0) {
                    shared.add(duals(branch));
                    share(shared.get(shared.size() - 1), values[branch]);
                }
            }
        }
        return shortfall / count;
    }

    private Duals duals(int source) {
        double[] rates = solved[source].rates();
        PolicyGraph.Edge from = edge(source);
        double[] shifts = new double[solved.length];
        for (int branch = 0; branch < shifts.length; branch++) {
            PolicyGraph.Edge to = edge(branch);
            boolean isLike = to.target() == from.target() && to.discount() == from.discount();
            shifts[branch] = isLike ? 0 : Double.NEGATIVE_INFINITY;
            for (int k = 0; k < rates.length; k++) {
                shifts[branch] += rates[k] == 0 ? 0 : rates[k] * (to.values()[k] - from.values()[k]);
            }
        }
        return new Duals(solved[source], source, shifts);
    }

    private void share(Duals duals, double value) {
        for (int branch = 0; branch < values.length; branch++) {
            if (value + duals.shifts[branch] > values[branch] && solved[branch] == null) {
                values[branch] = value + duals.shifts[branch];
                sources[branch] = duals;
            }
        }
    }

    private StageSolution solution(int branch) {
        if (solved[branch] != null) {
            return solved[branch];
        }
        StageSolution source = sources[branch].solution;
        Sum constant = new Sum().add(source.cut().constant());
        double[] from = edge(sources[branch].branch).values();
        double[] to = edge(branch).values();
        for (int k = 0; k < from.length; k++) {
            if (source.rates()[k] != 0) {
                constant.add(source.rates()[k] * to[k]).add(-source.rates()[k] * from[k]);
            }
        }
        Cut cut = Cut.optimality(source.cut().gradient(), constant.lowered());
        return new StageSolution(
                LpStatus.OPTIMAL, false, values[branch], 0, values[branch], source.nextState(), cut, source.rates());
    }

    private PolicyGraph.Edge edge(int branch) {
        return stages.edge(node.edges()[branch]);
    }
}
