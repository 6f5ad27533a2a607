package org.recourse.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.recourse.api.InputException;
import org.recourse.api.program.Statistic;
import org.recourse.model.random.Operation;

/**
 * A statistic of formulas over the scenarios.
 *
 * @param pieces a variable for each formula
 */
record Summary(Statistic.Kind kind, double parameter, int side, List<Expression> pieces) implements Definition {
    static Expression mean(Expression formula) {
        int side = Kink.sideOf(formula);
        return isCertain(formula) ? formula : of(Statistic.Kind.MEAN, 1, side, List.of(formula), side);
    }

    static Expression variance(Expression formula) {
        return isCertain(formula) ? Expression.of(0) : of(Statistic.Kind.VARIANCE, 1, 1, List.of(formula), 0);
    }

    static Expression cvar(Expression formula, double level) {
        if (!(level >= 0 && level < 1)) {
            throw new InputException("The level of cvar is " + level + ". Give one from 0 to below 1, such as 0.95 for"
                    + " the mean of the largest 5%.");
        }
        return isCertain(formula) ? formula : of(Statistic.Kind.CVAR, level, 1, List.of(formula), 1);
    }

    static Expression probability(Iterable<Relation> relations) {
        List<Expression> margins = new ArrayList<>();
        for (Relation relation : relations) {
            Optional.ofNullable(relation.lower).map(relation.body::minus).ifPresent(margins::add);
            Optional.ofNullable(relation.upper)
                    .map(upper -> upper.minus(relation.body))
                    .ifPresent(margins::add);
        }
        Expression certain = margins.stream()
                .filter(Summary::isNumber)
                .map(margin -> Expression.of(0).combine(margin, Operation.AT_MOST))
                .reduce(Expression.of(1), Expression::times);
        margins.removeIf(Summary::isNumber);
        if (margins.isEmpty()) {
            return certain;
        }
        Expression probability = of(Statistic.Kind.PROBABILITY, 1, -1, margins, -1);
        return certain.kind == Expression.Kind.NUMBER && certain.number == 1 ? probability : certain.times(probability);
    }

    @Override
    public String function() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String remedy() {
        return switch (kind) {
            case CVAR -> "For the low end of a profit, limit the cvar of its negative.";
            case PROBABILITY -> "To keep an event rare, ask for a high probability of its opposite.";
            case VARIANCE -> "Give it the other sign.";
            default -> "That is because of the max, min or abs in it.";
        };
    }

    private static Expression of(
            Statistic.Kind kind, double parameter, int side, List<Expression> formulas, int sideOfFormulas) {
        formulas.forEach(Summary::requireOnlyMeans);
        List<Expression> arguments = formulas.stream()
                .<Expression>map(
                        formula -> Kink.copy("argument", sideOfFormulas, formula.requireLinear("in a statistic"), 1))
                .toList();
        return new Summary(kind, parameter, side, arguments).variable(Domain.FREE, 1);
    }

    private static void requireOnlyMeans(Expression formula) {
        Set<Expression> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<Expression> pending = new ArrayDeque<>(List.of(formula)); !pending.isEmpty(); ) {
            Expression part = pending.pop();
            Definition definition = part instanceof Variable variable ? variable.definition : null;
            if (definition instanceof Summary inner && inner.kind != Statistic.Kind.MEAN) {
                throw new InputException("A " + inner.function() + " cannot stand inside another statistic. It is the"
                        + " same in all scenarios, so put it beside that one.");
            }
            (definition == null ? Arrays.stream(part.operands) : definition.pieces().stream())
                    .filter(each -> each.isKinked && seen.add(each))
                    .forEach(pending::push);
        }
    }

    private static boolean isCertain(Expression formula) {
        return Valuation.stageOf(formula) == 0 && !formula.isQuadratic;
    }

    private static boolean isNumber(Expression formula) {
        return formula.variable == null && !formula.isRandom;
    }
}
