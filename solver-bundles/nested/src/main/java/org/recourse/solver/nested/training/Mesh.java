package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.program.LinearProgram;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.numerics.Tolerance;

/**
 * The states in which a pass reaches one node. Some are vertices, where the node is solved. Each other is a convex
 * combination of those, and by convexity costs no more than the same combination of their costs. The cuts tell how much
 * that gives away, so vertices go where probability times that error is largest.
 */
final class Mesh {
    /** So few states are all vertices. */
    private static final int FEW = 32;

    /** What it costs to miss a state, where the states and the costs all have a range of 1. */
    private static final double MISS_COST = 1e4;

    /** A combination may miss its state by this share, which is rounding. */
    private static final double MOST_MISS = 10 * Tolerance.NOISE;

    /** A state that varies by less than this share of its size is not stretched any further. */
    private static final double LEAST_RANGE = 1e-3;

    final int node;
    final List<Point> vertices = new ArrayList<>();

    private final Map<Fingerprint, Point> points = new LinkedHashMap<>();

    /** A state of the node. */
    static final class Point {
        /** What follows the last stage. */
        static final Point END = new Point(new double[0], 0);

        final double[] state;

        /** What the cuts make of its cost-to-go, or 0 if there are none. */
        final double lower;

        double upper;

        /** The discounted probability of getting here, and the part of it that has yet to move on. */
        double weight;

        double pending;

        /** The part of all pending weight that moves on from this vertex. */
        double leaving;

        /** For each branch at a vertex, the stage's cost and the state that it leads to. */
        double[] costs = {};

        List<Point> next = List.of();

        /** The vertices that it is a combination of, and their shares. A vertex has only itself. */
        List<Point> support = List.of();

        double[] shares = {};

        /** How far the combination is from the state, if that is more than rounding. */
        private double miss;

        private Point(double[] state, double lower) {
            this.state = state;
            this.lower = Double.isFinite(lower) ? lower : 0;
            upper = this.lower;
        }

        void arrive(double more) {
            if (!equals(END)) {
                weight += more;
                pending += more;
            }
        }

        double combined(ToDoubleFunction<Point> value) {
            double sum = 0;
            for (int k = 0; k < shares.length; k++) {
                sum += shares[k] * value.applyAsDouble(support.get(k));
            }
            return sum;
        }

        /** The bound rests on the shares alone, so they are checked here, whatever an engine's tolerances. */
        private void combine(List<Point> some, double[] parts) {
            support = some;
            shares = parts;
            double most = Dense.largest(Dense.of(
                    state.length, k -> combined(vertex -> vertex.state[k] - state[k]) / (1 + Math.abs(state[k]))));
            miss = most <= MOST_MISS ? 0 : most;
        }

        private double error() {
            return weight * Math.max(0, combined(vertex -> vertex.lower - lower));
        }
    }

    Mesh(int node) {
        this.node = node;
    }

    Collection<Point> points() {
        return points.values();
    }

    Point at(double[] state, ToDoubleFunction<double[]> lower) {
        return points.computeIfAbsent(Fingerprint.rounded(state), none -> new Point(state, lower.applyAsDouble(state)));
    }

    void promote(Point point) {
        if (!point.support.equals(List.of(point))) {
            point.support = List.of(point);
            point.shares = new double[] {1};
            point.miss = 0;
            vertices.add(point);
        }
    }

    /** Adds vertices until every state is a combination, and their errors add up to no more than a budget. */
    void refine(double budget, Function<LinearProgram, LpSolver> engine) {
        if (points.size() <= FEW) {
            points().forEach(this::promote);
        }
        for (int k = 0; k < width() && vertices.size() < 2 * width(); k++) {
            int axis = k;
            promote(Collections.min(points(), Comparator.comparingDouble(point -> point.state[axis])));
            promote(Collections.max(points(), Comparator.comparingDouble(point -> point.state[axis])));
        }
        List<Point> open =
                points().stream().filter(point -> point.support.isEmpty()).toList();
        do {
            combine(open, engine);
            List<Point> outside = open.stream().filter(point -> point.miss > 0).toList();
            Collection<List<Point>> cells = outside.isEmpty() ? coarseCells(budget) : cells(outside);
            cells.forEach(cell -> promote(Collections.max(
                    cell, Comparator.comparingDouble(point -> outside.isEmpty() ? point.error() : point.miss))));
            open = cells.stream().flatMap(List::stream).toList();
        } while (!open.isEmpty());
    }

    private List<List<Point>> coarseCells(double budget) {
        if (error(points()) <= budget) {
            return List.of();
        }
        Collection<List<Point>> cells =
                cells(points().stream().filter(point -> point.error() > 0).toList());
        return cells.stream()
                .filter(cell -> error(cell) > budget / cells.size())
                .toList();
    }

    private static double error(Collection<Point> some) {
        return some.stream().mapToDouble(Point::error).sum();
    }

    private static Collection<List<Point>> cells(List<Point> some) {
        return some.stream()
                .collect(Collectors.groupingBy(point -> point.support, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Gives each state the combination that is lowest by the cuts, or else the nearest. */
    private void combine(List<Point> open, Function<LinearProgram, LpSolver> engine) {
        List<Point> others = open.stream()
                .filter(point -> !point.support.equals(List.of(point)))
                .sorted((first, second) -> Arrays.compare(first.state, second.state))
                .toList();
        if (others.isEmpty()) {
            return;
        }
        if (width() == 1) {
            NavigableMap<Double, Point> line = new TreeMap<>();
            vertices.forEach(vertex -> line.put(vertex.state[0], vertex));
            others.forEach(point -> between(point, line));
            return;
        }
        List<ToDoubleFunction<Point>> axes = IntStream.range(0, width())
                .mapToObj(axis -> stretched(point -> point.state[axis]))
                .toList();
        try (LpSolver solver = engine.apply(combinations(axes))) {
            for (Point point : others) {
                for (int row = 0; row < axes.size(); row++) {
                    double position = axes.get(row).applyAsDouble(point);
                    solver.setRowLimits(row, position, position);
                }
                if (solver.solve(() -> false) == LpStatus.OPTIMAL) {
                    take(point, solver);
                } else {
                    promote(point);
                }
            }
        }
    }

    /** On a line, the lowest combination is that of the two neighbours. */
    private static void between(Point point, NavigableMap<Double, Point> line) {
        double at = point.state[0];
        Point left = Objects.requireNonNullElse(line.floorEntry(at), line.firstEntry())
                .getValue();
        Point right = Objects.requireNonNullElse(line.higherEntry(at), line.lastEntry())
                .getValue();
        double share = left.equals(right) ? 0 : (at - left.state[0]) / (right.state[0] - left.state[0]);
        point.combine(List.of(left, right), new double[] {1 - share, share});
    }

    /** Has a column for each vertex's share, and then two for each row that it may miss. */
    private LinearProgram combinations(List<ToDoubleFunction<Point>> axes) {
        LinearProgram.Builder builder = LinearProgram.builder();
        axes.forEach(axis -> builder.addRow(0, 0));
        int total = builder.addRow(1, 1);
        ToDoubleFunction<Point> height = stretched(point -> point.lower);
        for (Point vertex : vertices) {
            int column = builder.addColumn(height.applyAsDouble(vertex), 0, Double.POSITIVE_INFINITY);
            for (int row = 0; row < total; row++) {
                builder.addCoefficient(row, column, axes.get(row).applyAsDouble(vertex));
            }
            builder.addCoefficient(total, column, 1);
        }
        for (int side = 0; side < 2 * total; side++) {
            builder.addCoefficient(
                    side / 2, builder.addColumn(MISS_COST, 0, Double.POSITIVE_INFINITY), side % 2 == 0 ? 1 : -1);
        }
        return builder.build();
    }

    private void take(Point point, LpSolver solver) {
        int[] used = IntStream.range(0, vertices.size())
                .filter(column -> solver.primal(column) > 0)
                .toArray();
        double total = Arrays.stream(used).mapToDouble(solver::primal).sum();
        point.combine(
                Arrays.stream(used).mapToObj(vertices::get).toList(),
                Dense.of(used.length, k -> solver.primal(used[k]) / total));
    }

    /**
     * Maps a figure so that the vertices have it from 1 to at most 2. Near 0, its last digits would be coefficients.
     */
    private ToDoubleFunction<Point> stretched(ToDoubleFunction<Point> figure) {
        double least = vertices.stream().mapToDouble(figure).min().orElseThrow();
        double most = vertices.stream().mapToDouble(figure).max().orElseThrow();
        double range = Math.max(most - least, LEAST_RANGE * (1 + Math.abs(most)));
        return point -> 1 + (figure.applyAsDouble(point) - least) / range;
    }

    private int width() {
        return points().iterator().next().state.length;
    }
}
