package org.recourse.model.random;

import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A user's sampler. Its generator spends one uniform on each number and inverts, so that stratified and mirrored
 * designs keep their effect.
 *
 * @param sampler writes the slots of one outcome
 * @param stage the first stage that knows the outcome, counted from 0
 */
public record SamplerFactor(BiConsumer<RandomGenerator, double[]> sampler, int stage) implements Factor {
    /** Returns a generator for a trial draw, the same each time. */
    public static RandomGenerator trialGenerator() {
        DoubleSupplier point = new RandomDesign(0).point(0);
        return new Generator(anyStage -> point.getAsDouble(), 1);
    }

    @Override
    public void draw(Uniforms uniforms, double[] into) {
        sampler.accept(new Generator(uniforms, stage), into);
    }

    @Override
    public IntStream revealingStages(int stageCount) {
        return IntStream.of(stage);
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    private record Generator(Uniforms uniforms, int stage) implements RandomGenerator {
        private static final DoubleUnaryOperator STANDARD_NORMAL = Quantiles.normal(0, 1);

        @Override
        public double nextDouble() {
            return uniforms.next(stage);
        }

        @Override
        public long nextLong() {
            double uniform = nextDouble();
            return ((long) (uniform * 0x1p32) << 32) | (Keys.derive(0, Double.doubleToRawLongBits(uniform)) >>> 32);
        }

        @Override
        public int nextInt(int bound) {
            return nextInt(0, bound);
        }

        @Override
        public int nextInt(int origin, int bound) {
            if (origin >= bound) {
                throw new IllegalArgumentException("The bound " + bound + " is not above " + origin + ".");
            }
            return (int) (origin + (long) (nextDouble() * ((double) bound - origin)));
        }

        @Override
        public double nextGaussian() {
            return STANDARD_NORMAL.applyAsDouble(nextDouble());
        }

        @Override
        public double nextGaussian(double mean, double deviation) {
            if (deviation < 0) {
                throw new IllegalArgumentException("The standard deviation " + deviation + " is negative.");
            }
            return mean + deviation * nextGaussian();
        }

        @Override
        public double nextExponential() {
            return -StrictMath.log1p(-nextDouble());
        }
    }
}
