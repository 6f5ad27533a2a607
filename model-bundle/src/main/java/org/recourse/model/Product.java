package org.recourse.model;

import java.util.ArrayList;
import java.util.List;

/** A product of two formulas with variables. It gets no column: {@link Squaring} puts squares in its place. */
record Product(Expression first, Expression second) implements Definition {
    /** Factors without variables stay outside, so that {@code price * x * x} is a multiple of a square. */
    static Expression of(Expression first, Expression second) {
        List<Expression> factors = new ArrayList<>();
        Expression product = new Product(bare(first, factors), bare(second, factors)).variable(Domain.FREE, 0);
        return factors.stream().reduce(product, Expression::times);
    }

    boolean isSquare() {
        return first.equals(second);
    }

    @Override
    public String function() {
        return "product";
    }

    @Override
    public int side() {
        return 0;
    }

    @Override
    public List<Expression> pieces() {
        return List.of(first, second);
    }

    private static Expression bare(Expression formula, List<Expression> factors) {
        Expression bare = formula.requireLinear("multiplied by a variable");
        for (; bare.kind == Expression.Kind.PRODUCT; bare = bare.operands[1]) {
            factors.add(bare.operands[0]);
        }
        return bare;
    }
}
