package org.recourse.api;

import java.util.Map;
import org.recourse.api.program.Named;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Response;
import org.recourse.internal.scenarios.Absences;

/** The best response to a decision in one scenario: the values of all later stages, along that scenario's path. */
public final class ScenarioSolution {
    private final Program program;
    private final int scenario;
    private final Response response;

    ScenarioSolution(Program program, int scenario, Response response) {
        this.program = program;
        this.scenario = scenario;
        this.response = response;
    }

    /** Returns the scenario's name. */
    public String scenario() {
        return program.scenarios().name(scenario);
    }

    public double probability() {
        return program.scenarios().probability(scenario);
    }

    /** Returns the total over all stages, in the program's sense. */
    public double cost() {
        return program.sense().sign() * response.cost() + 0.0;
    }

    /**
     * Returns the values of the variables after the first stage by name, in the model's order. One that this scenario's
     * own file lacks is NaN.
     */
    public Map<String, Double> values() {
        int first = program.core().stages().get(0).endColumn();
        double[] known = Absences.blank(response.values(), first, absent().columns());
        return Names.map(known, 1, column -> program.core().linear().columnName(first + column));
    }

    /**
     * Returns, for the constraints after the first stage, how fast the cost from their stage on changes with their
     * right-hand side. A program with integer variables has none.
     */
    public Map<String, Double> duals() {
        int first = program.core().stages().get(0).endRow();
        return Names.map(
                Absences.blank(response.duals(), first, absent().rows()),
                program.sense().sign(),
                row -> program.core().linear().rowName(first + row));
    }

    public double value(Named variable) {
        return Names.get(values(), variable, "a variable of a later stage");
    }

    public double dual(Named constraint) {
        return Names.get(duals(), constraint, "a constraint of a later stage with a dual");
    }

    @Override
    public String toString() {
        return scenario() + ": " + values();
    }

    private Absences.Absent absent() {
        return Absences.in(program.scenarios(), scenario);
    }
}
