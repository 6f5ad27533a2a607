package org.recourse.model.random;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.recourse.api.wire.Encoder;
import org.recourse.model.random.Quantiles.Quantile;

/**
 * One random number with infinitely many outcomes.
 *
 * @param slots where it goes; most have one
 * @param quantile its inverse distribution function, such as one of {@link Quantiles}
 * @param stage the first stage that knows it, counted from 0
 */
public record ContinuousFactor(int[] slots, DoubleUnaryOperator quantile, int stage) implements Factor {
    @Override
    public void draw(Uniforms uniforms, double[] into) {
        double value = quantile.applyAsDouble(uniforms.next(stage));
        for (int slot : slots) {
            into[slot] = value;
        }
    }

    @Override
    public IntStream revealingStages(int stageCount) {
        return IntStream.of(stage);
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public boolean write(Encoder out) {
        if (!(quantile instanceof Quantile known)) {
            return false;
        }
        known.write(out.constant(DrawFactory.Kind.CONTINUOUS).integers(slots));
        out.integer(stage);
        return true;
    }
}
