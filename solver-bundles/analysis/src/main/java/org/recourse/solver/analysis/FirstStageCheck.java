package org.recourse.solver.analysis;

import java.util.ArrayList;
import java.util.List;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;

/** Finds what a decision breaks before any scenario is looked at. */
final class FirstStageCheck {
    private static final double INTEGRALITY = 1e-6;

    private FirstStageCheck() {}

    static List<String> brokenConstraints(Program program, double[] decision) {
        LinearProgram first = program.core().linear(0).build();
        List<String> broken = new ArrayList<>(first.violations(decision));
        for (int column = 0; column < decision.length; column++) {
            if (first.isInteger(column) && Math.abs(decision[column] - Math.rint(decision[column])) > INTEGRALITY) {
                broken.add("the integrality of " + first.columnName(column));
            }
        }
        return broken;
    }
}
