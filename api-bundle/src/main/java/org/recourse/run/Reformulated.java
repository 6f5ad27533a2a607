package org.recourse.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.recourse.api.program.Program;
import org.recourse.api.program.Stage;
import org.recourse.api.solver.Outcome;

/** Passes between a program and a reformulation whose first stage has further columns and rows after the program's. */
record Reformulated(Program original) {
    /** Gives the further columns a start too. */
    Map<String, Double> start(Map<String, Double> given, Program reformulation) {
        Map<String, Double> start = new LinkedHashMap<>(given);
        int end = reformulation.core().stages().get(0).endColumn();
        for (int column = original.decisionValues(given).length; column < end; column++) {
            start.put(reformulation.core().linear().columnName(column), 0.0);
        }
        return start;
    }

    double[] decision(Outcome claim) {
        return Arrays.copyOf(claim.decision(), first().columnCount());
    }

    /** Returns a claim about the reformulation in the program's terms, with the true costs of its decision. */
    Outcome outcome(Outcome claim, Outcome evaluated, double objective) {
        return claim.withDecision(evaluated.decision())
                .withCosts(objective, claim.bound())
                .withDuals(atMost(first().rowCount(), claim.duals()))
                .withReducedCosts(atMost(first().columnCount(), claim.reducedCosts()))
                .withScenarioCosts(evaluated.scenarioCosts().orElseThrow());
    }

    private Stage first() {
        return original.core().stages().get(0);
    }

    private static double[] atMost(int count, double[] values) {
        return Arrays.copyOf(values, Math.min(values.length, count));
    }
}
