package org.recourse.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.solver.Outcome;

/**
 * What a solve found. The objective is the true expected cost of the decision over all scenarios, and the bound is
 * valid for the optimum, whatever the status. A number that is not known is NaN.
 */
public final class Result {
    private final Program program;
    private final Outcome outcome;
    private final Progress last;
    private final long subproblemSolves;
    private final long pivots;
    private final Map<String, String> configuration;
    private final List<Progress> history;

    Result(Program program, Outcome outcome, Run run) {
        this.program = program;
        this.outcome = outcome;
        last = run.progress(outcome.objective(), outcome.bound());
        subproblemSolves = run.subproblemSolves();
        pivots = run.pivots();
        configuration = Collections.unmodifiableMap(run.configuration());
        history = run.history();
    }

    public Status status() {
        return outcome.status();
    }

    /** Returns the program that was solved. */
    public Program program() {
        return program;
    }

    public Sense sense() {
        return program.sense();
    }

    public double objective() {
        return known(last.objective());
    }

    public double bound() {
        return known(last.bound());
    }

    /** Returns the distance between objective and bound, relative to the objective. */
    public double gap() {
        return known(last.gap());
    }

    /** Returns the first stage's values by name, in the model's order. It is empty if no decision was found. */
    public Map<String, Double> decision() {
        Map<String, Double> decision = new LinkedHashMap<>();
        double[] values = outcome.decision();
        for (int column = 0; column < values.length; column++) {
            decision.put(program.core().linear().columnName(column), values[column] + 0.0);
        }
        return Collections.unmodifiableMap(decision);
    }

    public int scenarios() {
        return program.scenarios().count();
    }

    /** Returns the number of finished rounds. */
    public int iterations() {
        return last.iteration();
    }

    /** Returns the number of scenario subproblems solved, including those of a crash start. */
    public long subproblemSolves() {
        return subproblemSolves;
    }

    public long pivots() {
        return pivots;
    }

    public double seconds() {
        return last.seconds();
    }

    /** Returns the choice made for each role, whether by the user or from the program's shape. */
    public Map<String, String> configuration() {
        return configuration;
    }

    public List<Progress> history() {
        return history;
    }

    /** Returns constraints that cannot hold together, if the program is infeasible. */
    public List<Conflict> conflicts() {
        return outcome.conflicts();
    }

    /** Returns why the solve failed, if it did. */
    public Optional<String> message() {
        return outcome.message();
    }

    @Override
    public String toString() {
        return status().label() + ": objective " + objective() + ", bound " + bound();
    }

    private static double known(double value) {
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }
}
