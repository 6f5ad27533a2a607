package org.recourse.solver.nested;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recourse.support.Dense;
import org.recourse.support.Lattice;
import org.recourse.support.Plane;
import org.recourse.support.Sum;
import org.recourse.support.Tolerance;

/** Turns the answers of a fork's nodes into cuts. */
final class Cuts {
    private Cuts() {}

    /**
     * Offers a cut to the fork, and to each other whose nodes are among its own. Returns the fork's value by the
     * answers.
     */
    static double offer(Bench bench, Visit.Start start, Solved[] answers) {
        Lattice.Fork fork = bench.layout.fork(start.fork());
        int[] others = bench.layout.covered(start.fork());
        Map<Integer, Solved> byNode = new HashMap<>();
        for (int branch = 0; branch < answers.length && others.length > 0; branch++) {
            byNode.put(fork.nodes()[branch], answers[branch]);
        }
        for (int other : others) {
            offerTo(
                    other,
                    bench,
                    start,
                    Arrays.stream(bench.layout.fork(other).nodes())
                            .mapToObj(byNode::get)
                            .toArray(Solved[]::new));
        }
        return offerTo(start.fork(), bench, start, answers);
    }

    private static double offerTo(int fork, Bench bench, Visit.Start start, Solved[] answers) {
        double[] values = new double[answers.length];
        Plane deepest = null;
        for (int branch = 0; branch < answers.length; branch++) {
            Plane cut = answers[branch].cut();
            values[branch] = answers[branch].value();
            if (cut.isLimit()
                    && (deepest == null
                            || cut.valueAt(start.state(), start.isRay())
                                    > deepest.valueAt(start.state(), start.isRay()))) {
                deepest = cut;
            }
        }
        if (deepest != null) {
            bench.offer(new Lesson(fork, deepest, start.state(), start.isRay()));
            return Double.POSITIVE_INFINITY;
        }
        double[] weights = bench.weights(bench.layout.fork(fork).probabilities(), values);
        double[] gradient = new double[start.state().length];
        Sum constant = new Sum();
        for (int branch = 0; branch < answers.length; branch++) {
            Plane cut = answers[branch].cut();
            constant.add(weights[branch] * cut.constant());
            for (int k = 0; k < gradient.length; k++) {
                gradient[k] = Tolerance.sum(gradient[k], weights[branch] * cut.gradient()[k]);
            }
        }
        bench.offer(new Lesson(
                fork, new Plane(false, gradient, constant.lowered(), List.of()), start.state(), start.isRay()));
        return Dense.dot(weights, values);
    }
}
