package org.recourse.cluster.worker;

import org.recourse.api.program.Scenarios;

/** Scenarios that remember which one each thread read last, so that any failure can be put down to one. */
final class WatchedScenarios implements Scenarios {
    private static final ThreadLocal<int[]> CURRENT = ThreadLocal.withInitial(() -> new int[1]);

    final Scenarios source;

    WatchedScenarios(Scenarios source) {
        this.source = source;
    }

    void moveTo(int scenario) {
        CURRENT.get()[0] = scenario;
    }

    int current() {
        return CURRENT.get()[0];
    }

    @Override
    public int count() {
        return source.count();
    }

    @Override
    public double probability(int scenario) {
        return source.probability(scenario);
    }

    @Override
    public void values(int scenario, double[] into) {
        moveTo(scenario);
        source.values(scenario, into);
    }

    @Override
    public String name(int scenario) {
        return source.name(scenario);
    }

    @Override
    public int leader(int scenario, int stage) {
        return source.leader(scenario, stage);
    }
}
