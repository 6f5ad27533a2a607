package org.recourse.engine.simplex;

/** The tolerances of one solve, in scaled units. They start tight, and loosen only when a solve is in trouble. */
final class Tolerances {
    /** A hundred times tighter than is usual, because cuts built from these solves must certify gaps of 1e-6. */
    private static final double TIGHT = 1e-9;

    private static final double MAX_LOOSENESS = 100;

    double primal;
    double dual;
    double relativeResidual;
    double pivotThreshold;

    /** The size of random shifts, relative to the number shifted. */
    double perturbation;

    private double looseness;

    void reset(ScaledProgram program) {
        looseness = 1;
        primal = TIGHT;
        dual = Math.max(TIGHT * program.typicalCost(), 1e-14 * program.largestCost());
        relativeResidual = 1e-12;
        pivotThreshold = 0.1;
        perturbation = 5e-7;
    }

    void loosen() {
        if (looseness < MAX_LOOSENESS) {
            looseness *= 10;
            primal *= 10;
            dual *= 10;
            relativeResidual *= 10;
        }
    }

    /** Returns a number between 1 and 2 that looks random but depends on its arguments alone. */
    static double jitter(int variable, int round) {
        long mixed = (variable + ((long) round << 32) + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
        return 1 + (mixed >>> 40) * 0x1p-24;
    }
}
