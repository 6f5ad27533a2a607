package org.recourse.api.structure;

import java.math.BigDecimal;
import java.math.MathContext;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Scenarios;

/**
 * One of the problems that a structure consists of, for people to read.
 *
 * @param knownColumns how many leading columns stand for decisions already made, and are no variables here
 */
public record Listing(String title, LinearProgram linear, int knownColumns) {
    /** Returns the listing of a scenario's problem, with its name and probability for a title. */
    public static Listing ofScenario(Scenarios scenarios, int scenario, LinearProgram linear, int knownColumns) {
        BigDecimal probability = new BigDecimal(scenarios.probability(scenario), new MathContext(4));
        String title = "Scenario " + scenarios.name(scenario) + " (probability "
                + probability.stripTrailingZeros().toPlainString() + ")";
        return new Listing(title, linear, knownColumns);
    }
}
