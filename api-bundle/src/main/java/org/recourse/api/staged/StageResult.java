package org.recourse.api.staged;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** What a strategy does in one stage, in the program's own sense and units. */
@ProviderType
public interface StageResult {
    /** Returns the stage's number, counted from 1. */
    int stage();

    /** Returns the stage's own part of the objective. */
    double cost();

    /** Returns what the cuts make of the later stages, with any discount. */
    default double futureCost() {
        return Double.NaN;
    }

    /** Returns the stage's variables by name, and the named expressions that it carries into later stages. */
    Map<String, Double> values();

    /** Returns how fast the cost from this stage on changes with each constraint's right-hand side. */
    Map<String, Double> duals();
}
