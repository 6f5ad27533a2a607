package org.recourse.engine.simplex;

/** What solves with a basis, and follows it from pivot to pivot. */
interface Factors {
    /** Returns whether there has been no update since the basis was factored. */
    boolean isFresh();

    /** Returns whether it is time to factor again. */
    boolean isWorn();

    /** Solves {@code Bx = b} in place: the vector comes in by row and goes out by position. */
    void solve(SparseVector vector);

    /** Solves for a column that may enter the basis, and keeps what {@link #update} needs of it. */
    void solveEntering(SparseVector vector);

    /** Solves {@code yB = c} in place: the vector comes in by position and goes out by row. */
    void solveTransposed(SparseVector vector);

    /** Finds the inverse's row for a position that may leave the basis, and keeps what {@link #update} needs of it. */
    void solveLeaving(int position, SparseVector row);

    /**
     * Replaces the position last given to {@link #solveLeaving} by the column last given to {@link #solveEntering}.
     *
     * @param pivot the solved column's entry at that position
     */
    void update(int position, double pivot);
}
