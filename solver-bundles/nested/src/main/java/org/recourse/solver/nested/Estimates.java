package org.recourse.solver.nested;

import java.util.List;
import org.recourse.support.Dense;
import org.recourse.support.Lattice;

/**
 * Estimates of what the strategy costs from a start on, each from one path. They are infinite if it may have no
 * decision.
 */
final class Estimates {
    private Estimates() {}

    /**
     * Takes each stage's luck off the path's cost: what the cuts make of the outcome that came, less what they make of
     * all. That has a mean of zero, and leaves little but the cuts' errors. Under a measure of risk, the path is drawn
     * by the weights that the cuts give the outcomes.
     */
    static double controlled(Bench bench, Visit.Start start) {
        double cost = 0;
        double[] state = start.state();
        for (int next = start.fork(); next != Lattice.END; ) {
            Lattice.Fork fork = bench.layout.fork(next);
            Solved[] answers = new Solved[fork.nodes().length];
            double[] values = new double[answers.length];
            for (int branch = 0; branch < answers.length; branch++) {
                answers[branch] = bench.solve(bench.layout.node(fork.nodes()[branch]), state, false, false);
                values[branch] = answers[branch].value();
                if (!Double.isFinite(values[branch])) {
                    // What makes the estimate void is worth learning from.
                    new Pass(bench, false, Pass.Helpers.NONE)
                            .run(List.of(new Visit.Start(next, state, false, start.levels())));
                    return Double.POSITIVE_INFINITY;
                }
            }
            double[] weights = bench.weights(fork.probabilities(), values);
            int chosen = Visit.branchAt(weights, start.levels()[fork.stage()]);
            cost += Dense.dot(weights, values) - answers[chosen].future();
            state = answers[chosen].next();
            next = bench.layout.node(fork.nodes()[chosen]).fork();
        }
        return cost;
    }

    /** Returns the path's own cost, which takes one solve for each stage. */
    static double plain(Bench bench, Visit.Start start) {
        double cost = 0;
        double[] state = start.state();
        for (int next = start.fork(); next != Lattice.END && Double.isFinite(cost); ) {
            Lattice.Fork fork = bench.layout.fork(next);
            Lattice.Node node =
                    bench.layout.node(fork.nodes()[Visit.branchAt(fork.probabilities(), start.levels()[fork.stage()])]);
            Solved decision = bench.solve(node, state, false, false);
            cost += decision.cost();
            state = decision.next();
            next = node.fork();
        }
        return Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY;
    }
}
