package org.recourse.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What uncertainty costs, and what modelling it gains. The figures are in the program's own sense. One that could not
 * be found is NaN, and one without a limit is infinite.
 */
public final class Analysis {
    private final Result solution;
    private final @Nullable Result waitAndSee;
    private final @Nullable Result expectedValue;
    private final @Nullable Result expectedResult;

    /** Takes the steps in the order of the fields, as far as they were taken. */
    Analysis(List<Result> steps) {
        solution = steps.get(0);
        waitAndSee = steps.size() > 1 ? steps.get(1) : null;
        expectedValue = steps.size() > 2 ? steps.get(2) : null;
        expectedResult = steps.size() > 3 ? steps.get(3) : null;
    }

    /** Returns the status of the stochastic program, or that of a later step that was cut short or failed. */
    public Status status() {
        return steps().filter(step -> step == solution
                        ? !step.status().isSolved()
                        : step.status().isCutShort())
                .map(Result::status)
                .findFirst()
                .orElse(solution.status());
    }

    /** Returns the solution of the stochastic program. */
    public Result solution() {
        return solution;
    }

    /** Returns the optimum of the stochastic program, the recourse problem. */
    public double vrp() {
        return figure(solution);
    }

    /** Returns the expected optimum if the scenario were known in advance: the wait-and-see value. */
    public double ews() {
        return figure(waitAndSee);
    }

    /** Returns the expected value of perfect information, which is never negative. */
    public double evpi() {
        return Math.max(0, solution.sense().sign() * (vrp() - ews()));
    }

    /** Returns the optimum for the mean scenario. */
    public double ev() {
        return figure(expectedValue);
    }

    /** Returns the best decision for the mean scenario, which is empty if that problem has no optimum. */
    public Map<String, Double> evDecision() {
        return expectedValue == null ? Map.of() : expectedValue.decision();
    }

    /** Returns the expected result of {@link #evDecision}. It is infinite if some scenario then has no recourse. */
    public double eev() {
        return figure(expectedResult);
    }

    /** Returns the value of the stochastic solution, which is never negative. */
    public double vss() {
        return Math.max(0, solution.sense().sign() * (eev() - vrp()));
    }

    /** Returns the evaluation of {@link #evDecision}, whose conflicts name the scenarios without recourse. */
    public Optional<Result> evEvaluation() {
        return Optional.ofNullable(expectedResult);
    }

    /** Returns why a step failed, if one did. */
    public Optional<String> message() {
        return steps().flatMap(step -> step.message().stream()).findFirst();
    }

    public double seconds() {
        return steps().mapToDouble(Result::seconds).sum();
    }

    @Override
    public String toString() {
        return "VRP " + vrp() + ", EWS " + ews() + ", EVPI " + evpi() + ", EEV " + eev() + ", VSS " + vss();
    }

    private Stream<Result> steps() {
        return Stream.of(solution, waitAndSee, expectedValue, expectedResult).filter(Objects::nonNull);
    }

    private static double figure(@Nullable Result result) {
        if (result == null || result.status().isCutShort()) {
            return Double.NaN;
        }
        return switch (result.status()) {
            case INFEASIBLE -> result.sense().sign() * Double.POSITIVE_INFINITY;
            case UNBOUNDED -> result.sense().sign() * Double.NEGATIVE_INFINITY;
            default -> result.objective();
        };
    }
}
