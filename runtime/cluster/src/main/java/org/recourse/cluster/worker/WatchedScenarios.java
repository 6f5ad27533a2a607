package org.recourse.cluster.worker;

import org.recourse.api.program.DerivedScenarios;
import org.recourse.api.program.Scenarios;

/** Scenarios that remember which one each thread read last, so that any failure can be put down to one. */
final class WatchedScenarios extends DerivedScenarios {
    private static final ThreadLocal<int[]> CURRENT = ThreadLocal.withInitial(() -> new int[1]);

    final Scenarios source;

    WatchedScenarios(Scenarios source) {
        super(source);
        this.source = source;
    }

    void moveTo(int scenario) {
        CURRENT.get()[0] = scenario;
    }

    int current() {
        return CURRENT.get()[0];
    }

    @Override
    public void values(int scenario, double[] into) {
        moveTo(scenario);
        source.values(scenario, into);
    }
}
