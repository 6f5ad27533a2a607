package org.recourse.engine.support;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.recourse.api.SolveException;
import org.recourse.api.engine.LpStatus;
import org.recourse.support.Tolerance;

/** A search over checked relaxations. It has no tolerance for whole numbers that a big coefficient could exploit. */
public final class BranchAndBound {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Model model;
    private final Task task;
    private final Relaxations relaxations;

    /** Of equal bounds the shallowest goes first, or the search could descend for ever along an unlimited column. */
    private final Queue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingInt(Node::depth));

    private double @Nullable [] best;
    private double objective = INFINITY;
    private long nodes;

    /** How far below the best point a bound may be for its node to be dropped. */
    private double allowed;

    /** The least bound of the nodes that were dropped for being within the gap. */
    private double droppedBound = INFINITY;

    /** The part of its parent in which one column is within new limits. */
    private record Node(@Nullable Node parent, int column, double lower, double upper, double bound, int depth) {}

    /** Solves the program without integrality, within other limits. */
    interface Relaxations {
        Answer solve(double[] lower, double[] upper);
    }

    BranchAndBound(Relaxations relaxations, Model model, Task task) {
        this.model = model;
        this.task = task;
        this.relaxations = relaxations;
        open.add(new Node(null, 0, -INFINITY, INFINITY, -INFINITY, 0));
    }

    /** The method that searches over a library's own relaxations. */
    public record Over(Library library) implements Method {
        @Override
        public Claim solve(Model model, Task task) {
            ContinuousSolve continuous = new ContinuousSolve(library, task);
            Relaxations relaxations = (lower, upper) -> continuous.solve(model.relaxedWithin(lower, upper));
            return new BranchAndBound(relaxations, model, task).search(Long.MAX_VALUE);
        }
    }

    /** Takes a feasible point, if it is the best so far. */
    void offer(double[] point) {
        if (model.objectiveAt(point) < objective) {
            best = point;
            objective = model.objectiveAt(point);
            allowed =
                    0.9 * Math.max(task.gap() * Math.abs(objective), IntegerSolve.error(model, point, Tolerance.NOISE));
            task.offer(model, point);
        }
    }

    Optional<double[]> best() {
        return Optional.ofNullable(best);
    }

    /** Goes on until the search ends, or fails for now if it has solved this many nodes in all. */
    Claim search(long nodeLimit) {
        int diveLength = 2 * model.integers().cardinality();
        while (!open.isEmpty()) {
            task.prove(model, Math.min(open.element().bound(), Math.min(droppedBound, objective)));
            if (nodes >= nodeLimit) {
                return Claim.of(Claim.Kind.FAILED);
            }
            Node node = open.remove();
            for (int step = 0; node != null && step < diveLength && nodes < nodeLimit; step++) {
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
        nodes++;
        Model relaxation = relaxation(node);
        Answer answer = relaxations.solve(relaxation.lower(), relaxation.upper());
        if (answer.status() == LpStatus.UNBOUNDED) {
            throw new SolveException("found a relaxation unbounded that has no ray. Choose another --engine.");
        }
        if (answer.status() != LpStatus.OPTIMAL) {
            return null;
        }
        double[] point = relaxation.clamp(answer.primal());
        double bound = model.objectiveAt(point);
        double[] rounded = IntegerSolve.round(model, point);
        int column = mostFractional(point);
        if (column < 0 || Proofs.isFeasible(model, rounded, Tolerance.ROUNDING)) {
            offer(rounded);
        }
        if (drops(bound) || column < 0) {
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
        double most = 0;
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
