package org.recourse.model.random;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * One continuous random number.
 *
 * @param slots where it goes; most have one
 * @param quantile its inverse distribution function, such as one of {@link Quantiles}
 */
public record ContinuousFactor(int[] slots, DoubleUnaryOperator quantile) implements Factor {
    @Override
    public void draw(DoubleSupplier uniforms, double[] into) {
        double value = quantile.applyAsDouble(uniforms.getAsDouble());
        for (int slot : slots) {
            into[slot] = value;
        }
    }

    @Override
    public boolean isSlow() {
        return true;
    }
}
