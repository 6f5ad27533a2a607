package org.recourse.model.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.model.Expression;
import org.recourse.model.random.Operation;
import org.recourse.model.syntax.Token;
import org.recourse.model.text.Messages;

/** Computes with values that are a {@code Double} if they are known now, and otherwise an {@link Expression}. */
final class Arithmetic {
    private static final List<String> FUNCTIONS =
            List.of("min", "max", "abs", "sqrt", "exp", "log", "floor", "ceil", "round", "card", "quantile");

    private Arithmetic() {}

    static Expression expression(Object value) {
        return value instanceof Double number ? Expression.of(number) : (Expression) value;
    }

    /** Adds many terms into one flat sum. */
    static Object sum(Token at, List<Object> terms) {
        double constant = 0;
        List<Expression> others = new ArrayList<>();
        for (Object term : terms) {
            if (term instanceof Double number) {
                constant = defined(at, constant + number);
            } else {
                others.add((Expression) term);
            }
        }
        if (others.isEmpty()) {
            return constant;
        }
        if (constant != 0) {
            others.add(Expression.of(constant));
        }
        return Expression.sum(others);
    }

    static Object negate(Object value) {
        return value instanceof Double number ? (Object) (0 - number) : ((Expression) value).negated();
    }

    /** Applies one of *, /, mod and ^. */
    static Object apply(Token operator, Object left, Object right) {
        if ((operator.is("/") || operator.is("mod")) && right instanceof Double divisor && divisor == 0) {
            throw operator.fault("This divides by zero. Correct the divisor, or leave the case out with where.");
        }
        if (left instanceof Double first && right instanceof Double second && (operator.is("*") || operator.is("/"))) {
            return defined(operator, operator.is("*") ? first * second : first / second);
        }
        return switch (operator.text()) {
            case "*" -> operator.blame(() -> expression(left).times(expression(right)));
            case "/" -> operator.blame(() -> expression(left).dividedBy(expression(right)));
            case "mod" -> combine(operator, left, right, Operation.MOD);
            default ->
                left instanceof Expression base && right.equals(2.0)
                        ? operator.blame(base::squared)
                        : combine(operator, left, right, Operation.POWER);
        };
    }

    static Object call(Token name, List<Object> arguments) {
        if (isExtreme(name)) {
            return extreme(name, arguments);
        }
        if (name.text().equals("round") && arguments.size() == 2) {
            return combine(name, arguments.get(0), arguments.get(1), Operation.ROUND);
        }
        Operation function = switch (name.text()) {
            case "round" -> Operation.ROUND;
            case "abs" -> Operation.ABS;
            case "sqrt" -> Operation.SQRT;
            case "exp" -> Operation.EXP;
            case "log" -> Operation.LOG;
            case "floor" -> Operation.FLOOR;
            case "ceil" -> Operation.CEIL;
            default -> throw unknownFunction(name);
        };
        if (arguments.size() != 1) {
            throw name.fault(name.quoted() + " takes one argument, not " + arguments.size() + ". Remove the others.");
        }
        return function == Operation.ABS && arguments.get(0) instanceof Expression formula
                ? formula.abs()
                : combine(name, arguments.get(0), 0.0, function);
    }

    static boolean isExtreme(Token name) {
        return name.text().equals("min") || name.text().equals("max");
    }

    private static Object extreme(Token name, List<Object> terms) {
        boolean isMax = name.text().equals("max");
        if (!terms.isEmpty() && terms.stream().allMatch(Double.class::isInstance)) {
            return terms.stream()
                    .reduce((left, right) -> combine(name, left, right, isMax ? Operation.MAX : Operation.MIN))
                    .orElseThrow();
        }
        List<Expression> formulas = terms.stream().map(Arithmetic::expression).toList();
        return name.blame(() -> isMax ? Expression.max(formulas) : Expression.min(formulas));
    }

    static void requireFunction(Token name) {
        if (!FUNCTIONS.contains(name.text())) {
            throw unknownFunction(name);
        }
    }

    private static InputException unknownFunction(Token name) {
        List<String> all =
                Stream.concat(FUNCTIONS.stream(), Statistics.FUNCTIONS.stream()).toList();
        return name.fault(name.quoted() + " is not a function." + Messages.suggestion(name.text(), all) + " Use one of "
                + String.join(", ", all) + ". Indices go in square brackets, and a product needs *.");
    }

    private static Object combine(Token at, Object left, Object right, DoubleBinaryOperator function) {
        if (left instanceof Double first && right instanceof Double second) {
            return defined(at, function.applyAsDouble(first, second));
        }
        return at.blame(() -> expression(left).combine(expression(right), function));
    }

    /** Adding zero turns -0 into 0, which as an index would be another member. */
    private static double defined(Token at, double value) {
        if (Double.isNaN(value)) {
            throw at.fault("The result of this is undefined. Check the numbers that go into it.");
        }
        return value + 0.0;
    }
}
