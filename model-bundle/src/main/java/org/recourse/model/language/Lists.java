package org.recourse.model.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recourse.model.syntax.Node;

/** Evaluates the lists in a distribution's arguments: written out, made with {@code for}, or chosen by {@code if}. */
final class Lists {
    private final Evaluator evaluator;

    Lists(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Returns whether a node is written as a list of lists. */
    static boolean isMatrix(Node node) {
        Node first = firstItem(node);
        return first != null && firstItem(first) != null;
    }

    double[][] matrix(Node node) {
        return map(node, this::vector).toArray(double[][]::new);
    }

    double[] vector(Node node) {
        return map(node, this::finite).stream().mapToDouble(Double::doubleValue).toArray();
    }

    double finite(Node node) {
        double number = evaluator.number(node);
        if (Double.isInfinite(number)) {
            throw node.fault("This is infinite. Give a finite number.");
        }
        return number;
    }

    /** Evaluates each item, with the indices bound that it is made for. */
    <T> List<T> map(Node node, Function<Node, T> action) {
        List<T> results = new ArrayList<>();
        switch (node.kind()) {
            case LIST -> node.children().forEach(item -> results.add(action.apply(item)));
            case IF -> results.addAll(map(node.child(evaluator.holds(node.child(0)) ? 1 : 2), action));
            case COMPREHENSION -> {
                List<Node> indexing = node.child(0).children();
                evaluator.sets.foresee(indexing, List.of(node.child(1)), size -> Members.requireRoom(size, node));
                evaluator.sets.forEach(indexing, tuple -> results.add(action.apply(node.child(1))));
            }
            default -> throw node.fault("Expected a list. Write it like [1, 2], and a matrix like [[1, 0], [0, 1]].");
        }
        if (results.isEmpty()) {
            throw node.fault("This list is empty. Go over a set that has members, or loosen the condition.");
        }
        return results;
    }

    private static @Nullable Node firstItem(Node node) {
        return switch (node.kind()) {
            case LIST -> node.child(0);
            case COMPREHENSION -> node.child(1);
            case IF -> firstItem(node.child(1));
            default -> null;
        };
    }
}
