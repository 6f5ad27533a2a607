package org.recourse.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.model.random.Operation;
import org.recourse.model.text.Interruption;

/**
 * An immutable formula that is linear in the variables, or piecewise so, or quadratic. Its coefficients may be any
 * arithmetic of numbers, parameters and uncertain values. Keep one in a Java variable to name it; using it many times
 * costs no more than its size.
 */
public sealed class Expression permits Variable, Parameter, Uncertain {
    private static final Expression[] NONE = {};

    final Kind kind;
    final double number;
    final @Nullable DoubleBinaryOperator function;

    /** In a product, only the second can hold variables. */
    final Expression[] operands;

    /** The length of the longest path to a leaf, so that sorting by it puts every user before what it uses. */
    final int height;

    /** One of the symbols of the latest stage; a leaf's own. */
    final @Nullable Symbol latest;

    /** One of the variables, if there are any. */
    final @Nullable Symbol variable;

    /** The first stage among those of the variables and uncertain values, or the largest integer if there are none. */
    final int earliest;

    /** Whether it holds an uncertain value. */
    final boolean isRandom;

    /** Whether it holds a variable with a {@link Definition}, one that need not be exact, and one for a product. */
    final boolean isKinked;

    final boolean mayErr;
    final boolean isQuadratic;

    enum Kind {
        NUMBER,
        SYMBOL,
        SUM,
        PRODUCT,
        FUNCTION
    }

    Expression(Symbol symbol) {
        this(symbol, null);
    }

    Expression(Symbol symbol, @Nullable Definition definition) {
        isKinked = definition != null;
        mayErr = definition != null && definition.side() != 0;
        isQuadratic = definition instanceof Product;
        kind = Kind.SYMBOL;
        number = 0;
        function = null;
        operands = NONE;
        height = 0;
        latest = symbol;
        earliest = symbol.role == Symbol.Role.PARAMETER ? Integer.MAX_VALUE : symbol.stage;
        isRandom = symbol.role == Symbol.Role.UNCERTAIN;
        variable = symbol.role == Symbol.Role.VARIABLE ? symbol : null;
    }

    private Expression(Kind kind, double number, @Nullable DoubleBinaryOperator function, Expression... operands) {
        this.kind = kind;
        this.number = number;
        this.function = function;
        this.operands = operands;
        int tallest = -1;
        int first = Integer.MAX_VALUE;
        boolean anyUncertain = false;
        boolean anyKink = false;
        boolean anyInexact = false;
        boolean anyProduct = false;
        Symbol last = null;
        Symbol anyVariable = null;
        for (Expression operand : operands) {
            tallest = Math.max(tallest, operand.height);
            first = Math.min(first, operand.earliest);
            anyUncertain |= operand.isRandom;
            anyKink |= operand.isKinked;
            anyInexact |= operand.mayErr;
            anyProduct |= operand.isQuadratic;
            anyVariable = anyVariable == null ? operand.variable : anyVariable;
            if (operand.latest != null && last != null) {
                operand.latest.requireOwner(last.owner);
            }
            if (operand.latest != null && (last == null || operand.latest.stage > last.stage)) {
                last = operand.latest;
            }
        }
        height = tallest + 1;
        latest = last;
        earliest = first;
        isRandom = anyUncertain;
        isKinked = anyKink;
        mayErr = anyInexact;
        isQuadratic = anyProduct;
        variable = anyVariable;
    }

    /** Returns a constant, which may be infinite if it serves as a limit. */
    public static Expression of(double number) {
        if (Double.isNaN(number)) {
            throw new InputException("A number in the model is NaN. Check the arithmetic that gave it.");
        }
        return new Expression(Kind.NUMBER, number, null, NONE);
    }

    public static Expression sum(Iterable<? extends Expression> terms) {
        return sum(terms, term -> term);
    }

    /** Returns the sum of a term for each member of a set. */
    public static <K> Expression sum(Iterable<K> set, Function<? super K, ? extends Expression> term) {
        List<Expression> terms = new ArrayList<>();
        for (K member : set) {
            Interruption.check(terms.size());
            terms.add(term.apply(member));
        }
        return new Expression(Kind.SUM, 0, null, Lookup.gather(terms).toArray(NONE));
    }

    /** Returns the sum of each term times the weight with the same index. Other weights are not used. */
    public static Expression dot(Indexed<? extends Expression> weights, Indexed<? extends Expression> terms) {
        return sum(terms.keys(), key -> weights.at(key).times(terms.at(key)));
    }

    /**
     * Returns the largest of some terms. If they hold variables, the model must never gain by a larger value: it may be
     * a cost, or be limited from above. {@link Model#instantiate} refuses any other use.
     *
     * @throws InputException if there are no terms
     */
    public static Expression max(Iterable<? extends Expression> terms) {
        return Kink.of("max", 1, terms);
    }

    /** Returns the smallest of some terms. It is the mirror image of {@link #max(Iterable)}. */
    public static Expression min(Iterable<? extends Expression> terms) {
        return Kink.of("min", -1, terms);
    }

    /** Returns a formula's mean over the scenarios. A constraint on it holds across them, not in each. */
    public static Expression mean(Expression formula) {
        return Summary.mean(formula);
    }

    /** Returns a formula's variance over the scenarios, which may be used like {@link #max(Iterable)}. */
    public static Expression variance(Expression formula) {
        return Summary.variance(formula);
    }

    /** Returns the mean of a formula's largest values, of probability {@code 1 − level}. It is used like a variance. */
    public static Expression cvar(Expression formula, double level) {
        return Summary.cvar(formula, level);
    }

    /** Returns the probability that some relations all hold, which may be used like {@link #min(Iterable)}. */
    public static Expression probability(Iterable<Relation> relations) {
        return Summary.probability(relations);
    }

    /** Returns the square, which may be used like a {@linkplain #times(Expression) product}. */
    public final Expression squared() {
        return variable == null ? combine(of(2), Operation.POWER) : times(this);
    }

    /** Returns the absolute value, which may be used like {@link #max(Iterable)}. */
    public final Expression abs() {
        return variable == null ? combine(of(0), Operation.ABS) : Kink.of("abs", 1, List.of(this, negated()));
    }

    /**
     * Returns one expression in the scenarios where a relation holds exactly, and another in the rest.
     *
     * @throws InputException if the relation holds a variable
     */
    public static Expression ifElse(Relation condition, Expression then, Expression otherwise) {
        Expression body = condition.body;
        if (body.variable != null) {
            throw new InputException("A condition cannot depend on the variable " + body.variable.quoted()
                    + ". Add a binary variable for the choice, and constrain it.");
        }
        Expression above = condition.lower == null ? of(1) : condition.lower.combine(body, Operation.AT_MOST);
        Expression holds =
                condition.upper == null ? above : above.times(body.combine(condition.upper, Operation.AT_MOST));
        return holds.times(then).plus(holds.combine(of(0), Operation.EQUAL).times(otherwise));
    }

    public final Expression plus(Expression other) {
        return new Expression(Kind.SUM, 0, null, this, other);
    }

    public final Expression plus(double other) {
        return plus(of(other));
    }

    public final Expression minus(Expression other) {
        return plus(other.negated());
    }

    public final Expression minus(double other) {
        return plus(-other);
    }

    public final Expression negated() {
        return times(-1);
    }

    /**
     * Returns a product. One of variables can only be in an objective, whose quadratic terms must together be convex
     * for its sense.
     *
     * @throws InputException if it would be of a higher degree
     */
    public final Expression times(Expression other) {
        if (variable != null && other.variable != null) {
            return Product.of(this, other);
        }
        Expression factor = variable == null ? this : other;
        Expression scaled = variable == null ? other : this;
        if (scaled.variable != null && Double.isInfinite(factor.number)) {
            throw new InputException(
                    "The coefficient of " + scaled.variable.quoted() + " is infinite. Make it finite.");
        }
        return new Expression(Kind.PRODUCT, 0, null, factor, scaled);
    }

    public final Expression times(double other) {
        return times(of(other));
    }

    /**
     * Returns a quotient.
     *
     * @throws InputException if the divisor holds a variable
     */
    public final Expression dividedBy(Expression divisor) {
        if (divisor.variable != null) {
            throw new InputException("This divides by the variable " + divisor.variable.quoted()
                    + ", but a model must be linear. Multiply both sides by it instead.");
        }
        return variable == null ? combine(divisor, Operation.DIVIDE) : times(of(1).dividedBy(divisor));
    }

    public final Expression dividedBy(double divisor) {
        return dividedBy(of(divisor));
    }

    /**
     * Applies a pure function, such as {@code Math::exp}, once the value is known.
     *
     * @throws InputException if this holds a variable
     */
    public final Expression map(DoubleUnaryOperator operator) {
        return combine(this, (value, same) -> operator.applyAsDouble(value));
    }

    /**
     * Applies a pure function of two values, such as {@code Math::max}, once they are known.
     *
     * @throws InputException if either holds a variable
     */
    public final Expression combine(Expression other, DoubleBinaryOperator operator) {
        Symbol held = variable == null ? other.variable : variable;
        if (held != null) {
            throw new InputException("This applies a function to the variable " + held.quoted()
                    + ", but a model must be linear. Only max, min, abs, ^ 2 and the statistics can take variables.");
        }
        return kind == Kind.NUMBER && other.kind == Kind.NUMBER
                ? of(operator.applyAsDouble(number, other.number))
                : new Expression(Kind.FUNCTION, 0, operator, this, other);
    }

    public final Relation atMost(Expression limit) {
        return new Relation(minus(limit), null, of(0));
    }

    public final Relation atMost(double limit) {
        return atMost(of(limit));
    }

    public final Relation atLeast(Expression limit) {
        return new Relation(minus(limit), of(0), null);
    }

    public final Relation atLeast(double limit) {
        return atLeast(of(limit));
    }

    public final Relation equalTo(Expression other) {
        Expression zero = of(0);
        return new Relation(minus(other), zero, zero);
    }

    public final Relation equalTo(double other) {
        return equalTo(of(other));
    }

    /**
     * Returns one relation with two limits.
     *
     * @throws InputException if a limit holds a variable
     */
    public final Relation between(Expression lower, Expression upper) {
        return new Relation(this, lower.asLimit(), upper.asLimit());
    }

    public final Relation between(double lower, double upper) {
        return between(of(lower), of(upper));
    }

    final Expression requireLinear(String place) {
        if (isQuadratic) {
            throw new InputException("A product of variables cannot be " + place + ", only in an objective. Make one"
                    + " factor a parameter or an uncertain value; variance(...) can limit a spread.");
        }
        return this;
    }

    final Expression asLimit() {
        if (variable != null) {
            throw new InputException(
                    "This limit holds the variable " + variable.quoted() + ". Write it as a constraint of its own.");
        }
        return this;
    }

    final Symbol symbol() {
        return Objects.requireNonNull(latest);
    }
}
