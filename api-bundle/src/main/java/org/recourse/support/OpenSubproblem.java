package org.recourse.support;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.Row;
import org.recourse.api.structure.Subproblem;

/** A subproblem that takes further rows and any values, and so can be a stage of a longer program. */
public interface OpenSubproblem extends Subproblem, LimitedSearch {
    /** Appends rows over the second stage's columns. They count in cuts, and come after its own rows in duals. */
    void addRows(List<Row> rows);

    /** Replaces an added row, counted from 0, by one over the same columns. */
    void replaceRow(int added, Row row);

    /**
     * Solves for these values of the random entries, from where the last solve ended, perhaps {@linkplain
     * org.recourse.api.engine.LpSolver#setRough roughly}.
     */
    LpStatus resolve(double[] values, boolean isRough, BooleanSupplier stop);

    /** Returns the optimal cost without the part of the last column, which could swamp it. */
    double costBeforeLastColumn();

    /** Lets the next cuts be tighter, and hold only where these first-stage columns, in rising order, are 0 or 1. */
    void assumeBinary(int[] columns);

    /** Returns the bound on the cost that a search has proved, also if it was stopped. */
    double integerBound();

    /** Returns a column's value at the optimum, or its part of a ray. */
    double value(int column);

    /** Returns a column's reduced cost at the optimum. */
    double reducedCost(int column);

    /**
     * Returns how fast the last optimum's cut rises with each random entry, so that it serves other values too. There
     * are no rates if a coefficient or a cost is random.
     */
    double[] rates();

    /** Returns an added row's multiplier at the optimum or in a Farkas ray. */
    double dualOfAdded(int added);
}
