package org.recourse.api.program;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Ties a column, which has one value in all scenarios, to a figure of other columns over the scenarios. Constraints and
 * costs on that column make service levels, risk limits and the like. Solvers meet only the two kinds of mean, with the
 * column in the first stage, since all others are reformulated.
 *
 * @param column the tied column, or {@link #NO_COLUMN}
 * @param arguments columns of later stages. Only a probability has several.
 */
public record Statistic(Kind kind, int column, List<Integer> arguments, double parameter) {
    /** A mean without a column only asks a solver for its argument's value in each scenario. */
    public static final int NO_COLUMN = -1;

    /** How the column is tied. */
    public enum Kind {
        /** It equals the parameter times the argument's mean. */
        MEAN,
        /** It is at least the parameter times the mean of the argument's square. */
        MEAN_SQUARE,
        /** It is at least the argument's variance. */
        VARIANCE,
        /** It is at least the mean of the argument's largest values, of probability 1 less the parameter. */
        CVAR,
        /** It is at most the probability that no argument is negative. */
        PROBABILITY
    }

    public Statistic {
        arguments = List.copyOf(arguments);
    }

    /** Returns the first argument. */
    public int argument() {
        return arguments.get(0);
    }

    /** Returns this statistic over other numbers of the columns. */
    public Statistic renumbered(IntUnaryOperator columns) {
        return new Statistic(
                kind,
                column == NO_COLUMN ? column : columns.applyAsInt(column),
                arguments.stream().map(columns::applyAsInt).toList(),
                parameter);
    }
}
