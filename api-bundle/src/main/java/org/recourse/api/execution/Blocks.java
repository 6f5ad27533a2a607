package org.recourse.api.execution;

/** Consecutive scenarios in blocks of equal size, for a job that needs no other split. */
public record Blocks(int scenarioCount, int size) {
    /** Enough blocks to keep many cores level, and few enough that their messages cost nothing. */
    private static final int USUAL_COUNT = 128;

    private static final int LARGEST = 1024;

    /** Returns blocks of a size that suits the number of scenarios. */
    public static Blocks of(int scenarioCount) {
        return new Blocks(scenarioCount, Math.max(1, Math.min(LARGEST, scenarioCount / USUAL_COUNT)));
    }

    public int count() {
        return (scenarioCount - 1) / size + 1;
    }

    public int start(int block) {
        return block * size;
    }

    public int end(int block) {
        return (int) Math.min(scenarioCount, (block + 1L) * size);
    }
}
