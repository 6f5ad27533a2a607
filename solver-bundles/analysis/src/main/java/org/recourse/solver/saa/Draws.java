package org.recourse.solver.saa;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;

/** A source of samples that are independent of each other, and of the one that the seed itself gives a solve. */
final class Draws {
    private final Problem problem;
    private final Sampling.Method method;
    private final SplittableRandom seeds;

    /** Starts a source. Those for different purposes are independent under one seed. */
    Draws(Problem problem, Sampling.Method method, long seed, String purpose) {
        this.problem = problem;
        this.method = method;
        seeds = new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose.hashCode());
    }

    Program next(int size) {
        return next(1, index -> size).apply(0);
    }

    /**
     * Fixes several samples now. Each is only made when it is asked for, on any thread, so few are in memory at once.
     */
    IntFunction<Program> next(int count, IntUnaryOperator size) {
        long[] fixed = seeds.longs(count).toArray();
        return index -> problem.sample(new Sampling(size.applyAsInt(index), fixed[index], method));
    }
}
