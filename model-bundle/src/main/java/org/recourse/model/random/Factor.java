package org.recourse.model.random;

import java.util.function.DoubleSupplier;

/** Some slots of a vector of values that vary together, and independently of all its other slots. */
public interface Factor {
    /** Fills this factor's slots by inverse transform, always taking the same number of uniforms. */
    void draw(DoubleSupplier uniforms, double[] into);

    /** Returns whether a draw costs so much more than a copy that a sample should keep it. */
    default boolean isSlow() {
        return false;
    }
}
