package org.recourse.api.program;

import org.osgi.annotation.versioning.ConsumerType;

/** Scenarios that are those of another set, except where a subclass says otherwise. They have no recipe. */
@ConsumerType
public abstract class DerivedScenarios implements Scenarios {
    private final Scenarios source;

    protected DerivedScenarios(Scenarios source) {
        this.source = source;
    }

    protected final Scenarios source() {
        return source;
    }

    /** Returns the number that a scenario has in the source. */
    protected int sourceOf(int scenario) {
        return scenario;
    }

    @Override
    public int count() {
        return source.count();
    }

    @Override
    public double probability(int scenario) {
        return source.probability(sourceOf(scenario));
    }

    @Override
    public void values(int scenario, double[] into) {
        source.values(sourceOf(scenario), into);
    }

    @Override
    public String name(int scenario) {
        return source.name(sourceOf(scenario));
    }

    @Override
    public int leader(int scenario, int stage) {
        return source.leader(scenario, stage);
    }
}
