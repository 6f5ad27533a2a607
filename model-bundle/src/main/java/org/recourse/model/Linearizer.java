package org.recourse.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.recourse.api.InputException;
import org.recourse.model.Tape.Operand;
import org.recourse.model.text.Interruption;

/**
 * Multiplies expressions out. Nothing here recurses, and a shared part is visited once, so neither a long chain of
 * {@code plus} nor a tower of named expressions is a danger.
 */
final class Linearizer {
    private static final long MOST_TERMS = 50_000_000;

    final Tape.Recorder tape = new Tape.Recorder();
    private final Map<String, Double> parameters;
    private final IdentityHashMap<Expression, Operand> known = new IdentityHashMap<>();
    private long terms;
    private long steps;

    Linearizer(Map<String, Double> parameters, List<Uncertain> uncertain) {
        this.parameters = parameters;
        uncertain.forEach(value -> known.put(value, tape.input()));
    }

    /** Reports each variable's coefficient once, and returns the constant term. Products of variables are left out. */
    Operand expand(Expression root, BiConsumer<Variable, Operand> coefficients) {
        return expand(root, false, coefficients);
    }

    /** Returns the weight of each variable that stands for a product. */
    Map<Variable, Operand> products(Expression root) {
        Map<Variable, Operand> products = new LinkedHashMap<>();
        expand(root, true, products::put);
        return products;
    }

    /** Returns a formula that has a value of this tape, in the model of a symbol and from a stage on. */
    Expression formula(Operand value, Symbol like, int stage) {
        if (value.isConstant()) {
            return Expression.of(value.constant());
        }
        Expression formula = new Expression(new Symbol(Symbol.Role.UNCERTAIN, like.name, stage, like.owner));
        known.put(formula, value);
        return formula;
    }

    private Operand expand(Expression root, boolean wantsProducts, BiConsumer<Variable, Operand> coefficients) {
        IdentityHashMap<Expression, Operand> weights = new IdentityHashMap<>();
        List<Expression> parts = partsOf(root, weights);
        weights.put(root, Operand.ONE);
        Operand constant = Operand.ZERO;
        for (Expression part : parts) {
            Interruption.check(steps++);
            Operand weight = Objects.requireNonNull(weights.get(part));
            if (part.variable == null) {
                constant = tape.add(constant, tape.multiply(weight, value(part)));
            } else if (part instanceof Variable variable) {
                if (variable.isQuadratic == wantsProducts) {
                    coefficients.accept(variable, weight);
                }
            } else if (part.kind == Expression.Kind.PRODUCT) {
                weights.merge(part.operands[1], tape.multiply(weight, value(part.operands[0])), tape::add);
            } else {
                for (Expression term : part.operands) {
                    weights.merge(term, weight, tape::add);
                }
            }
        }
        return constant;
    }

    /** Returns the value of an expression that holds no variable. */
    Operand value(Expression root) {
        if (root.kind == Expression.Kind.NUMBER) {
            return Operand.of(root.number);
        }
        Deque<Expression> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            Interruption.check(steps++);
            Expression next = pending.pop();
            if (known.containsKey(next)) {
                continue;
            }
            pending.push(next);
            int waiting = pending.size();
            for (Expression operand : next.operands) {
                if (!isReady(operand)) {
                    pending.push(operand);
                }
            }
            if (pending.size() == waiting) {
                known.put(next, compute(next));
            }
        }
        return ready(root);
    }

    /** Lists the parts that get a weight, each after all that use it, and starts their weights at zero. */
    private List<Expression> partsOf(Expression root, IdentityHashMap<Expression, Operand> weights) {
        List<Expression> parts = new ArrayList<>(List.of(root));
        for (int at = 0; at < parts.size(); at++) {
            Interruption.check(steps++);
            Expression part = parts.get(at);
            int first = part.kind == Expression.Kind.PRODUCT ? 1 : 0;
            for (int place = first; part.variable != null && place < part.operands.length; place++) {
                if (weights.put(part.operands[place], Operand.ZERO) == null) {
                    parts.add(part.operands[place]);
                }
            }
        }
        terms += parts.size();
        if (terms > MOST_TERMS) {
            throw new InputException("The model has more than 50,000,000 terms when multiplied out. Give a long"
                    + " expression that is used many times a variable of its own.");
        }
        parts.sort((left, right) -> right.height - left.height);
        return parts;
    }

    private Operand compute(Expression expression) {
        Expression[] operands = expression.operands;
        return switch (expression.kind) {
            case NUMBER -> Operand.of(expression.number);
            case SYMBOL -> Operand.of(Objects.requireNonNull(parameters.get(expression.symbol().name)));
            case SUM -> Arrays.stream(operands).map(this::ready).reduce(Operand.ZERO, tape::add);
            case PRODUCT -> tape.multiply(ready(operands[0]), ready(operands[1]));
            case FUNCTION ->
                tape.apply(Objects.requireNonNull(expression.function), ready(operands[0]), ready(operands[1]));
        };
    }

    private boolean isReady(Expression expression) {
        return expression.kind == Expression.Kind.NUMBER || known.containsKey(expression);
    }

    private Operand ready(Expression expression) {
        Operand value = known.get(expression);
        return value == null ? compute(expression) : value;
    }
}
