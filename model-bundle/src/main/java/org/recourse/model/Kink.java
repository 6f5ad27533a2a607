package org.recourse.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.model.random.Operation;

/**
 * A maximum or minimum of formulas with variables. A variable stands for it, and lies on one side of every piece. That
 * is exact as long as nothing gains by moving it further. With one piece, the variable is a copy of it.
 *
 * @param side 1 for a maximum, and -1 for a minimum
 */
record Kink(String function, int side, List<Expression> pieces) implements Definition {
    static Expression of(String function, int side, Iterable<? extends Expression> terms) {
        List<Expression> pieces = new ArrayList<>();
        terms.forEach(pieces::add);
        if (pieces.isEmpty()) {
            throw new InputException("There is no " + function + " of nothing. Give it at least one term.");
        }
        Expression all = Expression.sum(pieces).requireLinear("in " + function);
        if (all.variable == null || pieces.size() == 1) {
            Operation pick = side > 0 ? Operation.MAX : Operation.MIN;
            return pieces.stream()
                    .reduce((left, right) -> left.combine(right, pick))
                    .orElseThrow();
        }
        Domain domain = pieces.stream()
                .filter(Kink::isCertain)
                .reduce(
                        Domain.FREE,
                        (wider, piece) -> side > 0 ? wider.atLeast(piece) : wider.atMost(piece),
                        (one, same) -> one);
        return new Kink(function, side, List.copyOf(pieces)).variable(domain, 0);
    }

    /** Returns a variable of a stage that equals a formula, in which kinks may err to one side. */
    static Variable copy(String function, int side, Expression formula, int stage) {
        return new Kink(function, side, List.of(formula)).variable(Domain.FREE, stage);
    }

    /** Returns the side to which a formula may err, by one of its kinks and the numbers before that. */
    static int sideOf(Expression formula) {
        int side = 1;
        Expression part = formula;
        while (part.mayErr && !(part instanceof Variable)) {
            side *= part.kind == Expression.Kind.PRODUCT && part.operands[0].number < 0 ? -1 : 1;
            part = Arrays.stream(part.operands)
                    .filter(operand -> operand.mayErr)
                    .findFirst()
                    .orElseThrow();
        }
        return part instanceof Variable variable && variable.definition != null ? side * variable.definition.side() : 0;
    }

    /** Returns whether the square grows as the variable moves away from the pieces. */
    boolean keepsItsSign() {
        return function.equals("abs")
                || pieces.stream().anyMatch(piece -> piece.kind == Expression.Kind.NUMBER && side * piece.number >= 0);
    }

    /** Returns what ties a variable to the pieces that are not among its limits. */
    @Override
    public Stream<Relation> ties(Variable variable) {
        return pieces.size() == 1
                ? Stream.of(variable.equalTo(pieces.get(0)))
                : pieces.stream()
                        .filter(piece -> !isCertain(piece))
                        .map(piece -> side > 0 ? variable.atLeast(piece) : variable.atMost(piece));
    }

    private static boolean isCertain(Expression piece) {
        return piece.variable == null && !piece.isRandom;
    }
}
