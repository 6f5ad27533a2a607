package org.recourse.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.Core;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.outline.Outline;
import org.recourse.internal.results.Roundoff;

/** Computes a model's formulas at solved values, from the leaves up. A shared part is computed once. */
final class Valuation implements Outline.Calculator {
    private final Map<String, Double> parameters;
    private final @Nullable Scenarios outcomes;
    private final int columnCount;

    /** Every part, after its operands. */
    private final List<Expression> parts = new ArrayList<>();

    /** For each part, the places of its operands; or a variable's column, or an uncertain value's slot. */
    private final int[][] places;

    private final int[] named;
    private final int[] objectives;
    private final double[] uncertain;
    private final double[] values;

    /** The total size of the terms that each value was added up from. */
    private final double[] magnitudes;

    Valuation(ModelOutline model, Core core) {
        outcomes = model.outcomes();
        parameters = model.parameters();
        columnCount = core.linear().columnCount();
        List<Expression> formulas = model.named();
        IdentityHashMap<Expression, Integer> order = new IdentityHashMap<>();
        add(formulas, order);
        add(model.objectives(), order);
        Map<String, Integer> inputs = new HashMap<>();
        for (int column = 0; column < columnCount; column++) {
            inputs.put(core.linear().columnName(column), column);
        }
        uncertain = new double[model.uncertain().size()];
        for (int slot = 0; slot < uncertain.length; slot++) {
            inputs.put(model.uncertain().get(slot).name(), slot);
        }
        places = parts.stream()
                .map(part -> definitionOf(part) instanceof Summary
                        ? columnOf(part, model, core)
                        : (part instanceof Variable && !part.isKinked) || part instanceof Uncertain
                                ? new int[] {Objects.requireNonNull(inputs.get(part.symbol().name))}
                                : placesOf(operands(part), order))
                .toArray(int[][]::new);
        named = placesOf(formulas, order);
        objectives = placesOf(model.objectives(), order);
        values = new double[parts.size()];
        magnitudes = new double[values.length];
    }

    static int stageOf(Expression formula) {
        return formula.latest == null ? 0 : formula.latest.stage;
    }

    @Override
    public Outline.Figures at(int scenario, double[] point) {
        boolean isWhole = false;
        if (point.length == columnCount && outcomes != null) {
            outcomes.values(scenario, uncertain);
            isWhole = true;
        }
        for (int at = 0; at < values.length; at++) {
            magnitudes[at] = 0;
            values[at] = isWhole || stageOf(parts.get(at)) == 0 ? compute(at, point) : Double.NaN;
            magnitudes[at] = Math.max(magnitudes[at], Math.abs(values[at]));
        }
        return new Outline.Figures(cleaned(named), cleaned(objectives));
    }

    private double compute(int at, double[] point) {
        Expression part = parts.get(at);
        int[] from = places[at];
        if (definitionOf(part) instanceof Kink kink) {
            return extreme(at, kink.side());
        } else if (definitionOf(part) instanceof Product) {
            return values[from[0]] * values[from[1]];
        }
        return switch (part.kind) {
            case NUMBER -> part.number;
            case SYMBOL ->
                switch (part.symbol().role) {
                    case PARAMETER -> Objects.requireNonNull(parameters.get(part.symbol().name));
                    case UNCERTAIN -> uncertain[from[0]];
                    case VARIABLE -> from.length == 0 ? Double.NaN : point[from[0]];
                };
            case SUM -> {
                double sum = 0;
                for (int term : from) {
                    sum += values[term];
                    magnitudes[at] += magnitudes[term];
                }
                yield sum;
            }
            case PRODUCT -> {
                // As in the core, zero times an infinite limit is zero.
                if (magnitudes[from[0]] == 0 || magnitudes[from[1]] == 0) {
                    yield 0;
                }
                magnitudes[at] = Math.max(
                        magnitudes[from[0]] * Math.abs(values[from[1]]),
                        Math.abs(values[from[0]]) * magnitudes[from[1]]);
                yield values[from[0]] * values[from[1]];
            }
            case FUNCTION -> Objects.requireNonNull(part.function).applyAsDouble(values[from[0]], values[from[1]]);
        };
    }

    private double[] cleaned(int[] roots) {
        return Arrays.stream(roots)
                .mapToDouble(at -> Roundoff.sum(values[at], magnitudes[at]))
                .toArray();
    }

    /** Lists the parts of some formulas without recursion, since a sum may be a long chain. */
    private void add(List<Expression> roots, IdentityHashMap<Expression, Integer> order) {
        Deque<Expression> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Expression part = pending.element();
            int waiting = pending.size();
            if (!order.containsKey(part)) {
                operands(part).stream()
                        .filter(operand -> !order.containsKey(operand))
                        .forEach(pending::push);
            }
            if (pending.size() == waiting && order.putIfAbsent(pending.pop(), parts.size()) == null) {
                parts.add(part);
            }
        }
    }

    /** A kink's own column is no help: it is missing where only a name uses it, and loose where it costs nothing. */
    private double extreme(int at, int side) {
        int best = places[at][0];
        for (int piece : places[at]) {
            best = side * values[piece] > side * values[best] ? piece : best;
        }
        magnitudes[at] = magnitudes[best];
        return values[best];
    }

    /** A statistic has no column, and no value, where only a name uses it. */
    private static int[] columnOf(Expression statistic, ModelOutline model, Core core) {
        int number = model.statistics().indexOf(statistic);
        return number < 0
                ? new int[0]
                : new int[] {core.statistics().get(number).column()};
    }

    private static @Nullable Definition definitionOf(Expression part) {
        return part instanceof Variable variable ? variable.definition : null;
    }

    private static List<Expression> operands(Expression part) {
        Definition definition = definitionOf(part);
        return definition == null || definition instanceof Summary ? Arrays.asList(part.operands) : definition.pieces();
    }

    private static int[] placesOf(List<Expression> some, IdentityHashMap<Expression, Integer> order) {
        return some.stream()
                .mapToInt(part -> Objects.requireNonNull(order.get(part)))
                .toArray();
    }
}
