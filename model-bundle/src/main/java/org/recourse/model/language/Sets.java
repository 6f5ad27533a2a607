package org.recourse.model.language;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Node.Kind;
import org.recourse.model.text.Decimals;

/** Evaluates sets, and runs through the combinations that an indexing stands for. */
final class Sets {
    private static final int MOST_INDICES = 10;

    private final Scope scope;
    private final Evaluator evaluator;
    private final Forecast forecast;

    Sets(Scope scope, Evaluator evaluator) {
        this.scope = scope;
        this.evaluator = evaluator;
        forecast = new Forecast(scope, this);
    }

    Members members(Node node) {
        Members named = node.isBareName() ? scope.sets.get(node.name()) : null;
        if (named != null) {
            return named;
        }
        if (node.kind() == Kind.PARENTHESES && node.children().size() == 1) {
            return members(node.child(0));
        }
        if (node.isBareName() && !scope.families.containsKey(node.name())) {
            throw scope.unknown(node);
        }
        return switch (node.kind()) {
            case RANGE -> range(node);
            case BRACES -> listed(node);
            case SET_OPERATION -> combined(node);
            default ->
                throw node.fault("Expected a set. Write a set's name, a range like 1..T, or members like {a, b}.");
        };
    }

    /**
     * Refuses a loop at once if the sizes of its sets show that it cannot end within the limits.
     *
     * @param body the formulas that are evaluated for each combination
     * @param requireRoom told how many combinations there are at least
     */
    void foresee(List<Node> indexing, List<Node> body, DoubleConsumer requireRoom) {
        if (!indexing.isEmpty()) {
            requireFewIndices(indexing);
            Forecast.Least least = forecast.of(indexing, body);
            requireRoom.accept(least.combinations());
            scope.requireSteps(least.steps(), indexing.get(0));
        }
    }

    /** Runs an action on each combination of members that passes the filter, with the named indices bound to it. */
    void forEach(List<Node> indexing, Consumer<List<Object>> action) {
        requireFewIndices(indexing);
        visit(indexing, 0, new ArrayList<>(), action);
    }

    private static void requireFewIndices(List<Node> indexing) {
        if (indexing.size() > MOST_INDICES
                && indexing.stream().filter(item -> item.kind() != Kind.WHERE).count() > MOST_INDICES) {
            throw indexing.get(MOST_INDICES)
                    .fault("There are more than " + MOST_INDICES + " indices. Use a set of tuples.");
        }
    }

    private void visit(List<Node> indexing, int position, List<Object> tuple, Consumer<List<Object>> action) {
        if (position == indexing.size()) {
            action.accept(tuple);
            return;
        }
        Node item = indexing.get(position);
        if (item.kind() == Kind.WHERE) {
            if (evaluator.holds(item.child(0))) {
                action.accept(tuple);
            }
            return;
        }
        List<Node> names = item.kind() == Kind.IN ? item.child(0).parts() : List.of();
        int length = tuple.size();
        for (List<Object> member : choices(item, names)) {
            scope.step(item);
            for (int part = 0; part < names.size(); part++) {
                scope.requireUnused(names.get(part));
                scope.indices.put(names.get(part).name(), member.get(part));
            }
            tuple.addAll(member);
            visit(indexing, position + 1, tuple, action);
            tuple.subList(length, tuple.size()).clear();
            names.forEach(name -> scope.indices.remove(name.name()));
        }
    }

    private Collection<List<Object>> choices(Node item, List<Node> names) {
        if (item.kind() != Kind.IN) {
            return isSet(item) ? members(item).tuples() : List.of(evaluator.tuple(item.parts()));
        }
        for (Node name : names) {
            if (!name.isBareName()) {
                throw name.fault("Expected a new name for the index. Write it like: c in Crops");
            }
        }
        Members set = members(item.child(1));
        set.requireArity(names.size(), item.child(0));
        return set.tuples();
    }

    boolean isSet(Node node) {
        return switch (node.kind()) {
            case RANGE, BRACES, SET_OPERATION -> true;
            case PARENTHESES -> node.children().size() == 1 && isSet(node.child(0));
            default -> node.isBareName() && scope.sets.containsKey(node.name());
        };
    }

    /** Returns how many members a range has, without making them. */
    double length(Node range) {
        double length = Math.max(0, 1 - whole(range.child(0)) + whole(range.child(1)));
        Members.requireRoom(length, range);
        return length;
    }

    private Members range(Node node) {
        double first = whole(node.child(0));
        double last = whole(node.child(1));
        Members.requireRoom(last - first + 1, node);
        Members range = new Members();
        for (long number = (long) first; number <= (long) last; number++) {
            scope.step(node);
            range.add(List.of((double) number), node);
        }
        return range;
    }

    private double whole(Node node) {
        double number = evaluator.number(node);
        if (number != Math.rint(number) || Math.abs(number) >= 1e15) {
            throw node.fault("A range cannot end at " + Decimals.format(number) + ". Use a whole number below 1e15.");
        }
        return number;
    }

    private Members listed(Node node) {
        Members set = new Members();
        if (node.children().stream().anyMatch(item -> item.kind() == Kind.IN || item.kind() == Kind.WHERE)) {
            foresee(node.children(), List.of(), size -> Members.requireRoom(size, node));
            forEach(node.children(), tuple -> set.add(tuple, node));
            return set;
        }
        for (Node item : node.children()) {
            if (isSet(item)) {
                throw item.fault("A set cannot be a member. Remove the curly brackets, and join sets with union.");
            }
            for (Node part : item.parts()) {
                if ((part.isBareName() && !scope.indices.containsKey(part.name())) || part.kind() == Kind.STRING) {
                    scope.members.add(part.name());
                }
            }
            if (!set.add(evaluator.tuple(item.parts()), item)) {
                throw item.fault("This member is listed twice. Keep one.");
            }
        }
        return set;
    }

    private Members combined(Node node) {
        Members result = new Members();
        for (Node child : node.children()) {
            for (List<Object> member :
                    members(child.kind() == Kind.LINK ? child.child(0) : child).tuples()) {
                scope.step(child);
                if (child.kind() == Kind.LINK && child.token().is("except")) {
                    result.requireArity(member.size(), child);
                    result.tuples().remove(member);
                } else {
                    result.add(member, child);
                }
            }
        }
        return result;
    }
}
