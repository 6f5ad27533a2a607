package org.recourse.model;

import java.util.List;
import java.util.stream.Stream;

/** What a variable stands for that the user has not declared: a function of formulas with variables. */
sealed interface Definition permits Kink, Product, Summary {
    String function();

    /** Returns 1 if the variable may be above the function's value, -1 if below, and 0 if it is exact. */
    int side();

    List<Expression> pieces();

    /** Returns the relations that tie a variable to the pieces. */
    default Stream<Relation> ties(Variable variable) {
        return Stream.empty();
    }

    /** Explains a use that gains by moving the variable away from the function's value. */
    default String misuse(String maker, String place) {
        return maker + " gains in " + place + " from a " + (side() > 0 ? "larger " : "smaller ") + function()
                + "(...), so it is not convex. " + function() + " of variables can only be "
                + (side() > 0 ? "a cost or be limited from above" : "a profit or be limited from below") + ". "
                + remedy();
    }

    default String remedy() {
        return "Otherwise add a binary variable that chooses the piece.";
    }

    /** Returns a variable for this, which is known once all the pieces are. */
    default Variable variable(Domain domain, int leastStage) {
        Symbol latest = Expression.sum(pieces()).symbol();
        Symbol symbol = new Symbol(
                Symbol.Role.VARIABLE, function() + "(...)", Math.max(leastStage, latest.stage), latest.owner);
        return new Variable(symbol, domain, this);
    }
}
