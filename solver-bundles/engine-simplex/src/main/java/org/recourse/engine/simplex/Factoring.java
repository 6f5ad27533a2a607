package org.recourse.engine.simplex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the factors of a basis: chooses their kind, makes them when they are due, and carries them in warm starts. */
final class Factoring {
    Factors factors;

    private final Basis basis;
    private final Factorization sparse;
    private final @Nullable DenseInverse dense;
    private boolean factored;

    /** Takes whether the matrix is as it was loaded. One that keeps changing has no use for an inverse. */
    Factoring(ScaledProgram program, Basis basis, Tolerances tolerances, boolean isAsLoaded) {
        this.basis = basis;
        sparse = new Factorization(program, tolerances);
        dense = isAsLoaded && DenseInverse.suits(program) ? new DenseInverse(program, tolerances) : null;
        factors = sparse;
    }

    /** Moves to a saved basis, or to that of all logicals. */
    void restore(@Nullable Basis saved) {
        if (saved == null || !saved.hasShapeOf(basis)) {
            basis.reset();
            factored = false;
            return;
        }
        // Only factors without updates are the very ones that factoring again would give.
        factored &= factors.isFresh() && Arrays.equals(saved.variables, basis.variables);
        basis.copyFrom(saved);
        if (dense != null && saved.hasInverse) {
            dense.restore(saved.inverse);
            factors = dense;
            factored = true;
        }
    }

    /** Copies the basis, with its inverse if there is one that fits in a number of bytes. */
    void save(Basis target, long room) {
        target.copyFrom(basis);
        target.hasInverse = false;
        if (factored
                && factors instanceof DenseInverse inverse
                && (long) Double.BYTES * inverse.savedLength() <= room) {
            target.inverse = target.inverse.length == 0 ? new double[inverse.savedLength()] : target.inverse;
            inverse.save(target.inverse);
            target.hasInverse = true;
        }
    }

    /** Chooses between the fastest factors and the most accurate ones. */
    @SuppressWarnings("ReferenceEquality")
    void preferSpeed(boolean isFast) {
        Factors chosen = isFast && dense != null ? dense : sparse;
        factored &= chosen == factors;
        factors = chosen;
    }

    void ensure() {
        if (!factored && factors instanceof DenseInverse inverse) {
            factored = inverse.invert(basis.variables);
        }
        while (!factored) {
            factors = sparse;
            factored = sparse.factor(basis.variables);
            if (!factored) {
                basis.restate();
                Arrays.fill(basis.weights, 1);
            }
        }
    }

    void discard() {
        factored = false;
    }
}
