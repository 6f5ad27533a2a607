package org.recourse.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recourse.api.Progress;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.execution.Execution;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Role;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.solver.Solver;

/**
 * Solves known problems with a policy, under each execution. It works with any test framework:
 *
 * <pre>{@code
 * PolicyCheck.verify(Regularization.ROLE, "in-out:weight=0.3");
 * }</pre>
 */
public final class PolicyCheck {
    private static final double GAP = 1e-5;
    private static final int MAX_ROUNDS = 5000;

    private PolicyCheck() {}

    /**
     * Checks a policy that is on the class path.
     *
     * @throws AssertionError listing every problem on which it failed
     */
    public static void verify(Role<?> role, String choice) {
        verify(Recourse.create(), Settings.defaults().with(role, choice));
    }

    /**
     * Checks any settings with the plugins of any registry. The limits and the execution are the check's own.
     *
     * @throws AssertionError listing every problem on which they failed
     */
    public static void verify(Recourse recourse, Settings choices) {
        Settings settings = choices.withGap(GAP).withMaxIterations(MAX_ROUNDS).withThreads(2);
        if (!choices.choices().containsKey(Solver.ROLE)) {
            boolean isForHedging = choices.choices().containsKey(Penalty.ROLE)
                    || choices.choices().containsKey(Proximal.ROLE);
            settings = settings.with(
                    Solver.ROLE,
                    isForHedging && !choices.choices().containsKey(Regularization.ROLE) ? "ph" : "lshaped");
        }
        List<String> faults = new ArrayList<>();
        for (KnownProblem problem : KnownProblem.all()) {
            Settings serial = settings.with(Execution.ROLE, "serial");
            Result first = recourse.solve(problem.program(), serial);
            faultOf(recourse, problem, first)
                    .or(() -> faultOfRepeat(first, recourse.solve(problem.program(), serial)))
                    .ifPresent(text -> faults.add(problem.name() + ", serial: " + text));
            for (String execution : List.of("synchronous", "asynchronous")) {
                faultOf(recourse, problem, recourse.solve(problem.program(), settings.with(Execution.ROLE, execution)))
                        .ifPresent(text -> faults.add(problem.name() + ", " + execution + ": " + text));
            }
        }
        if (!faults.isEmpty()) {
            throw new AssertionError(choices.choices().values() + " failed:\n  " + String.join("\n  ", faults));
        }
    }

    private static Optional<String> faultOf(Recourse recourse, KnownProblem problem, Result result) {
        Status expected = Double.isFinite(problem.optimum()) ? Status.OPTIMAL : Status.INFEASIBLE;
        if (result.status() != expected) {
            return Optional.of("The status is " + result.status().label() + ", not " + expected.label() + ". "
                    + result.message().orElse(""));
        }
        if (expected == Status.INFEASIBLE) {
            return Optional.empty();
        }
        double rounding = 1e-7 * Math.abs(problem.optimum());
        for (Progress round : result.history()) {
            if (result.sense().sign() * (round.bound() - problem.optimum()) > rounding) {
                return Optional.of("The bound " + round.bound() + " of round " + round.iteration()
                        + " is past the optimum " + problem.optimum() + ".");
            }
        }
        if (Math.abs(result.objective() - problem.optimum()) > GAP * Math.abs(problem.optimum()) + rounding) {
            return Optional.of("The objective is " + result.objective() + ", not " + problem.optimum() + ".");
        }
        double cost = recourse.evaluate(problem.program(), result.decision()).objective();
        return Math.abs(cost - result.objective()) <= rounding
                ? Optional.empty()
                : Optional.of("The decision costs " + cost + ", not " + result.objective() + ".");
    }

    private static Optional<String> faultOfRepeat(Result first, Result second) {
        return first.iterations() == second.iterations() && first.decision().equals(second.decision())
                ? Optional.empty()
                : Optional.of("A second solve went another way. Keep state in what the plugin creates,"
                        + " and seed random choices from the settings.");
    }
}
