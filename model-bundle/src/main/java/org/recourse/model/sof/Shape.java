package org.recourse.model.sof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recourse.api.program.RandomEntry;
import org.recourse.model.reading.QuadraticForm;
import org.recourse.model.sof.Subproblem.Row;
import org.recourse.model.sof.Subproblem.State;
import org.recourse.model.sof.Subproblem.Term;
import org.recourse.model.sof.Subproblem.Variable;
import org.recourse.model.text.Messages;

/**
 * The columns and rows of a stage, which all its subproblems share. A random variable is a slot for a value, and so is
 * an initial state. A later incoming state is the column that the stage before leaves, or a copy of that if it has a
 * cost or constraints of its own.
 */
final class Shape {
    /** The names of the stage's own columns and rows. */
    final List<String> columns = new ArrayList<>();

    final List<String> rows = new ArrayList<>();
    final BitSet integers = new BitSet();

    /** The slots by the names of their variables. A stage of several visits has the visit's number before them. */
    final Map<String, Integer> slots = new LinkedHashMap<>();

    /** The core's column of each state that leaves. */
    final Map<String, Integer> leaving = new HashMap<>();

    private final Subproblem model;
    private final int firstColumn;
    private final int firstRow;
    private final Map<String, Integer> columnOf = new HashMap<>();
    private final Map<String, Integer> rowOf = new HashMap<>();

    /** For each copy of a state, its column and the one that it copies. */
    private final List<int[]> copies = new ArrayList<>();

    /** Takes the core's column of each state that enters, or nothing in the first stage. */
    Shape(
            List<Subproblem> subproblems,
            Optional<Map<String, Integer>> entering,
            int firstColumn,
            int firstRow,
            int firstSlot) {
        this.firstColumn = firstColumn;
        this.firstRow = firstRow;
        model = subproblems.get(0);
        Set<String> withColumn = new HashSet<>();
        for (Subproblem subproblem : subproblems) {
            subproblem.random.forEach(variable -> slots.putIfAbsent(variable.name, firstSlot + slots.size()));
            subproblem.objective.forEach(term -> term.factors().forEach(factor -> withColumn.add(factor.name)));
            subproblem.states.values().stream()
                    .filter(state -> !state.in().isFree())
                    .forEach(state -> withColumn.add(state.in().name));
        }
        if (entering.isEmpty()) {
            model.states.values().forEach(state -> slots.put(state.in().name, firstSlot + slots.size()));
            withColumn.clear();
        }
        Set<String> incoming =
                model.states.values().stream().map(state -> state.in().name).collect(Collectors.toSet());
        Set<String> outgoing =
                model.states.values().stream().map(state -> state.out().name).collect(Collectors.toSet());
        for (Variable variable : model.variables.values()) {
            if (outgoing.contains(variable.name)
                    || (incoming.contains(variable.name)
                            ? withColumn.contains(variable.name)
                            : !model.random.contains(variable))) {
                integers.set(columns.size(), variable.integer);
                columnOf.put(variable.name, firstColumn + columns.size());
                columns.add(variable.name);
            }
        }
        for (String key : rowKeys(model)) {
            rowOf.put(key, firstRow + rows.size());
            rows.add(key);
        }
        model.states.forEach((name, state) -> leaving.put(name, column(state.out())));
        entering.ifPresent(this::link);
        subproblems.stream().skip(1).forEach(this::requireAlike);
    }

    /** Returns a subproblem's numbers by their places in the core. Its costs are multiplied by a sign. */
    Map<RandomEntry, Polynomial> numbers(Subproblem subproblem, double sign) {
        Map<RandomEntry, Polynomial> numbers = new LinkedHashMap<>();
        Function<RandomEntry, Polynomial> at = entry -> numbers.computeIfAbsent(entry, none -> new Polynomial());
        Set<Variable> fixed = fixed(subproblem);
        for (Variable variable : subproblem.variables.values()) {
            int column = columnOf.getOrDefault(variable.name, -1);
            if (column >= firstColumn) {
                int[] slot = fixed.contains(variable) ? new int[] {slot(variable)} : new int[0];
                at.apply(RandomEntry.columnLower(column)).add(slot.length > 0 ? 1 : variable.lower, slot);
                at.apply(RandomEntry.columnUpper(column)).add(slot.length > 0 ? 1 : variable.upper, slot);
            }
        }
        for (Term term : subproblem.objective) {
            int column = column(term, fixed);
            at.apply(column < 0 ? RandomEntry.constant() : RandomEntry.cost(column))
                    .add(isProduct(term, fixed) ? 0 : sign * term.coefficient(), slots(term, fixed));
        }
        List<String> keys = rowKeys(subproblem);
        for (int k = 0; k < keys.size(); k++) {
            Row given = subproblem.rows.get(k);
            int row = Objects.requireNonNull(rowOf.get(keys.get(k)));
            Polynomial lower = at.apply(RandomEntry.rowLower(row)).add(given.lower());
            Polynomial upper = at.apply(RandomEntry.rowUpper(row)).add(given.upper());
            for (Term term : given.terms()) {
                int column = column(term, fixed);
                if (column >= 0) {
                    at.apply(RandomEntry.coefficient(row, column)).add(term.coefficient(), slots(term, fixed));
                } else {
                    lower.add(Double.isFinite(given.lower()) ? -term.coefficient() : 0, slots(term, fixed));
                    upper.add(Double.isFinite(given.upper()) ? -term.coefficient() : 0, slots(term, fixed));
                }
            }
        }
        for (int k = 0; k < copies.size(); k++) {
            int row = firstRow + keys.size() + k;
            at.apply(RandomEntry.coefficient(row, copies.get(k)[0])).add(1);
            at.apply(RandomEntry.coefficient(row, copies.get(k)[1])).add(-1);
        }
        return numbers;
    }

    /** Returns the products of columns in a subproblem's objective, times a factor. */
    QuadraticForm<Integer> products(Subproblem subproblem, double factor) {
        Set<Variable> fixed = fixed(subproblem);
        QuadraticForm<Integer> products = new QuadraticForm<>();
        subproblem.objective.stream()
                .filter(term -> isProduct(term, fixed))
                .forEach(term -> products.add(
                        column(term.factors().get(0)), column(term.factors().get(1)), factor * term.coefficient()));
        return products;
    }

    private Set<Variable> fixed(Subproblem subproblem) {
        Set<Variable> fixed = new HashSet<>(subproblem.random);
        subproblem.states.values().stream()
                .map(State::in)
                .filter(in -> slots.containsKey(in.name))
                .forEach(fixed::add);
        return fixed;
    }

    private static boolean isProduct(Term term, Set<Variable> fixed) {
        return term.factors().size() == 2 && Collections.disjoint(term.factors(), fixed);
    }

    private void link(Map<String, Integer> entering) {
        model.states.forEach((name, state) -> {
            Integer earlier = entering.get(name);
            if (earlier == null) {
                throw state.source()
                        .fault("The stage before has no state of this name."
                                + Messages.suggestion(name, entering.keySet())
                                + " Give every subproblem the same states.");
            }
            Integer copy = columnOf.putIfAbsent(state.in().name, earlier);
            if (copy != null) {
                copies.add(new int[] {copy, earlier});
                rows.add("state:" + name);
            }
        });
    }

    /** Names each row. One without a name of its own goes by its position. */
    private static List<String> rowKeys(Subproblem subproblem) {
        Set<String> keys = new LinkedHashSet<>();
        for (Row row : subproblem.rows) {
            String key = row.name().isEmpty() ? "c" + (keys.size() + 1) : row.name();
            while (!keys.add(key)) {
                key += "#" + (keys.size() + 1);
            }
        }
        return List.copyOf(keys);
    }

    private void requireAlike(Subproblem other) {
        Set<String> mine = parts(model);
        Set<String> theirs = parts(other);
        Stream.concat(mine.stream(), theirs.stream())
                .filter(part -> mine.contains(part) != theirs.contains(part))
                .findFirst()
                .ifPresent(part -> {
                    throw other.source.fault(
                            "This subproblem shares a stage with another, and only one of them has the " + part
                                    + ". Give a stage's subproblems the same variables and constraints.");
                });
    }

    private static Set<String> parts(Subproblem subproblem) {
        Set<String> parts = new LinkedHashSet<>();
        subproblem.variables.values().stream()
                .filter(variable -> !subproblem.random.contains(variable))
                .forEach(variable ->
                        parts.add((variable.integer ? "integer" : "continuous") + " decision '" + variable.name + "'"));
        subproblem.states.forEach((name, state) ->
                parts.add("state '" + name + "' from '" + state.in().name + "' to '" + state.out().name + "'"));
        rowKeys(subproblem).forEach(key -> parts.add("constraint '" + key + "'"));
        return parts;
    }

    /** Returns the column of a term's one factor that is not fixed, or -1. */
    private int column(Term term, Set<Variable> fixed) {
        for (Variable factor : term.factors()) {
            if (!fixed.contains(factor)) {
                return column(factor);
            }
        }
        return -1;
    }

    private int column(Variable variable) {
        return Objects.requireNonNull(columnOf.get(variable.name));
    }

    private int[] slots(Term term, Set<Variable> fixed) {
        return term.factors().stream()
                .filter(fixed::contains)
                .mapToInt(this::slot)
                .toArray();
    }

    private int slot(Variable variable) {
        return Objects.requireNonNull(slots.get(variable.name));
    }
}
