package org.recourse.engine.ojalgo.adapter;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.recourse.api.SolveException;
import org.recourse.api.engine.LpStatus;
import org.recourse.engine.support.Answer;
import org.recourse.engine.support.Claim;
import org.recourse.engine.support.ContinuousSolve;
import org.recourse.engine.support.Library;
import org.recourse.engine.support.Model;
import org.recourse.engine.support.Task;

/**
 * A search over checked relaxations. ojAlgo's own integer solver takes a relaxation that it fails on for an infeasible
 * one, and does not tell its bound, so its optimum proves nothing.
 */
final class BranchAndBound {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final Task task;
    private final ContinuousSolve relaxations;

    /** Of equal bounds the shallowest goes first, or the search could descend for ever along an unlimited column. */
    private final Queue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingInt(Node::depth));

    private double @Nullable [] best;
    private double objective = INFINITY;

    /** The least bound of the nodes that were dropped for being within the gap. */
    private double droppedBound = INFINITY;

    /** The part of its parent in which one column is within new limits. */
    private record Node(@Nullable Node parent, int column, double lower, double upper, double bound, int depth) {}

    BranchAndBound(Library library, Model model, Task task) {
        this.model = model;
        this.task = task;
        relaxations = new ContinuousSolve(library, task);
    }

    Claim search() {
        int diveLength = 2 * model.integers().cardinality();
        open.add(new Node(null, 0, -INFINITY, INFINITY, -INFINITY, 0));
        while (!open.isEmpty()) {
            task.prove(model, Math.min(open.element().bound(), Math.min(droppedBound, objective)));
            Node node = open.remove();
            for (int step = 0; node != null && step < diveLength; step++) {
                node = branch(node);
            }
            if (node != null) {
                open.add(node);
            }
        }
        return best == null
                ? Claim.of(Claim.Kind.INFEASIBLE)
                : Claim.integerOptimum(best, Math.min(droppedBound, objective));
    }

    /** Solves a node. If it must be split, one part is left open and the nearer one is returned. */
    private @Nullable Node branch(Node node) {
        if (drops(node.bound())) {
            return null;
        }
        Answer answer = relaxations.solve(relaxation(node));
        if (answer.status() == LpStatus.UNBOUNDED) {
            throw new SolveException("found a relaxation unbounded that has no ray. Choose another engine.");
        }
        double[] point = answer.primal();
        double bound = answer.status() == LpStatus.OPTIMAL ? model.objectiveAt(point) : INFINITY;
        if (drops(bound)) {
            return null;
        }
        int column = mostFractional(point);
        if (column < 0) {
            best = point;
            objective = bound;
            task.offer(model, point);
            return null;
        }
        double floor = Math.floor(point[column]);
        Node down = new Node(node, column, -INFINITY, floor, bound, node.depth() + 1);
        Node up = new Node(node, column, floor + 1, INFINITY, bound, node.depth() + 1);
        boolean goesDown = point[column] - floor < 0.5;
        open.add(goesDown ? up : down);
        return goesDown ? down : up;
    }

    private boolean drops(double bound) {
        double allowed = best == null ? 0 : Math.max(0.99 * task.gap(), ROUNDING) * Math.abs(objective);
        boolean drops = bound >= objective - allowed;
        if (drops) {
            droppedBound = Math.min(droppedBound, bound);
        }
        return drops;
    }

    private Model relaxation(Node leaf) {
        double[] lower = model.lower().clone();
        double[] upper = model.upper().clone();
        for (Node node = leaf; node != null; node = node.parent()) {
            lower[node.column()] = Math.max(lower[node.column()], node.lower());
            upper[node.column()] = Math.min(upper[node.column()], node.upper());
        }
        return model.relaxedWithin(lower, upper);
    }

    private int mostFractional(double[] point) {
        int chosen = -1;
        double most = ROUNDING;
        for (int column : model.integers().stream().toArray()) {
            double distance = Math.abs(point[column] - Math.rint(point[column]));
            if (distance > most) {
                chosen = column;
                most = distance;
            }
        }
        return chosen;
    }
}
