package org.recourse.model.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.api.program.Sense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/** A sum of products of two variables. If it is convex, it is a sum of squares, and engines take those. */
public final class QuadraticForm<K> {
    /** What elimination leaves of a matrix with a unit diagonal is rounding, if it is below this. */
    private static final double ROUNDING = 1e-10;

    /** A pivot may be this share of the largest, if that keeps the squares short. */
    private static final double PIVOT_SHARE = 0.1;

    /** The symmetric matrix, of which the form is {@code x'Qx}. */
    private final Map<K, Map<K, Double>> matrix = new LinkedHashMap<>();

    /** A positive weight times the square of a sum, whose first term has the factor 1. */
    public record Square<K>(double weight, Map<K, Double> terms) {
        /** Returns the variable, if the sum has no other. */
        public Optional<K> single() {
            return terms.size() == 1 ? terms.keySet().stream().findFirst() : Optional.empty();
        }
    }

    /** Takes one product. */
    public interface Product<K> {
        void accept(K first, K second, double coefficient);
    }

    public void add(K first, K second, double coefficient) {
        if (coefficient != 0) {
            matrix.computeIfAbsent(first, none -> new LinkedHashMap<>()).merge(second, coefficient / 2, Double::sum);
            matrix.computeIfAbsent(second, none -> new LinkedHashMap<>()).merge(first, coefficient / 2, Double::sum);
        }
    }

    public boolean isEmpty() {
        return matrix.isEmpty();
    }

    /** Passes on products that add up to the form. Two variables come in both orders. */
    public void forEach(Product<K> action) {
        matrix.forEach((first, row) -> row.forEach((second, entry) -> action.accept(first, second, entry)));
    }

    /** Returns a variable whose products are not those of another form, beyond rounding. */
    public Optional<K> difference(QuadraticForm<K> other) {
        return Stream.of(this, other)
                .flatMap(form -> form.matrix.entrySet().stream())
                .filter(row -> row.getValue().keySet().stream().anyMatch(second -> {
                    double own = get(row.getKey(), second);
                    return Math.abs(own - other.get(row.getKey(), second)) > Tolerance.NOISE * Math.abs(own);
                }))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    public double get(K first, K second) {
        return matrix.getOrDefault(first, Map.of()).getOrDefault(second, 0.0);
    }

    /** Says why a form is refused, given the name of a variable in which it bends the wrong way. */
    public static String notConvex(String name, Sense sense) {
        return "The quadratic terms in " + Messages.quote(name) + " are not "
                + (sense == Sense.MINIMIZE ? "convex" : "concave") + ", so a local optimum need not be the best. Write"
                + " them as squares that " + (sense == Sense.MINIMIZE ? "add to the cost" : "are taken off the profit")
                + ", and give a covariance matrix with all its digits.";
    }

    /** Returns the squares of {@code Q = LDL'}, or throws the fault of a variable that shows the form not convex. */
    public List<Square<K>> squares(Function<K, InputException> notConvex) {
        Map<K, Map<K, Double>> rest = new LinkedHashMap<>();
        matrix.forEach((variable, row) -> rest.put(variable, new LinkedHashMap<>(row)));
        List<Square<K>> squares = new ArrayList<>();
        for (K start : matrix.keySet()) {
            Set<K> part = rest.containsKey(start) ? connectedTo(start) : Set.of();
            for (Optional<K> next = pivot(part, rest); next.isPresent(); next = pivot(part, rest)) {
                Interruption.check(0);
                part.remove(next.get());
                squares.add(eliminate(next.get(), rest));
            }
            for (K left : part) {
                Objects.requireNonNull(rest.remove(left)).forEach((other, entry) -> {
                    if (!(Math.abs(entry) <= 10 * ROUNDING * Math.sqrt(get(left, left) * get(other, other)))) {
                        throw notConvex.apply(left);
                    }
                });
            }
        }
        return squares;
    }

    private Set<K> connectedTo(K start) {
        Set<K> part = new LinkedHashSet<>(List.of(start));
        for (Deque<K> open = new ArrayDeque<>(part); !open.isEmpty(); ) {
            row(matrix, open.pop()).keySet().stream().filter(part::add).forEach(open::add);
        }
        return part;
    }

    /** Returns the shortest row among those that have kept about the largest share of their diagonal entry. */
    private Optional<K> pivot(Set<K> part, Map<K, Map<K, Double>> rest) {
        ToDoubleFunction<K> share =
                own -> get(own, own) > 0 ? row(rest, own).getOrDefault(own, 0.0) / get(own, own) : 0;
        double least = Math.max(
                ROUNDING, PIVOT_SHARE * part.stream().mapToDouble(share).reduce(0, Math::max));
        return part.stream()
                .filter(own -> share.applyAsDouble(own) > least)
                .min(Comparator.comparingInt(own -> row(rest, own).size()));
    }

    private Square<K> eliminate(K pivot, Map<K, Map<K, Double>> rest) {
        Map<K, Double> row = Objects.requireNonNull(rest.remove(pivot));
        double weight = Objects.requireNonNull(row.remove(pivot));
        Map<K, Double> terms = new LinkedHashMap<>(Map.of(pivot, 1.0));
        row.forEach((first, entry) -> {
            Map<K, Double> target = row(rest, first);
            target.remove(pivot);
            if (Math.abs(entry) > Tolerance.ROUNDING * Math.sqrt(weight * Math.abs(get(first, first)))) {
                terms.put(first, entry / weight);
            }
            row.forEach((second, other) -> target.merge(second, -entry * other / weight, Double::sum));
        });
        return new Square<>(weight, terms);
    }

    private Map<K, Double> row(Map<K, Map<K, Double>> rows, K variable) {
        return Objects.requireNonNull(rows.get(variable));
    }
}
