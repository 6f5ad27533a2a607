package org.recourse.model.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Uncertain;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Statement;

/** Evaluates the lists in arguments: written out, made with {@code for}, or chosen by {@code if}. */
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

    /** Interpolates between the sorted numbers of a list or a parameter, as spreadsheets, R and NumPy do. */
    double quantile(Node call) {
        if (call.children().size() != 2) {
            throw call.fault(
                    "'quantile' takes data and a level. Write it like: quantile([sales[w] for w in Weeks], 0.9)");
        }
        Node data = call.child(0);
        Family family = data.isBareName() ? evaluator.scope.families.get(data.name()) : null;
        if (data.kind() == Node.Kind.REFERENCE && (family == null || family.kind() != Statement.Kind.PARAMETER)) {
            throw data.fault("A quantile is of data: a parameter, or a list like [sales[w] for w in Weeks]. Over the"
                    + " scenarios, use cvar or probability.");
        }
        double[] sorted = family == null
                ? vector(data)
                : family.values().values().stream()
                        .mapToDouble(Double.class::cast)
                        .toArray();
        Arrays.sort(sorted);
        double level = evaluator.number(call.child(1));
        if (!(level >= 0 && level <= 1)
                || sorted.length == 0
                || !Arrays.stream(sorted).allMatch(Double::isFinite)) {
            throw call.fault("A quantile needs some finite numbers, and a level from 0 to 1. For 90%, write 0.9.");
        }
        double place = level * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** Returns an outcome of an uncertain value, which may be one of its words. */
    double outcome(Node node, Uncertain value) {
        if (evaluator.choices.wordsOf(value).isEmpty()) {
            double number = finite(node);
            evaluator.scope.origins.glossary().outsideSet(value.name(), number).ifPresent(fault -> {
                throw node.fault(fault);
            });
            return number;
        }
        return (Double) evaluator.choices.coded(Members.key(List.of(evaluator.member(node))), value, node.token());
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
