package org.recourse.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.recourse.api.Progress;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.format.NamedModel;
import org.recourse.api.format.Source;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Reduction;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.Duality;
import org.recourse.api.staged.PathSampling;
import org.recourse.api.staged.Stopping;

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

    private static final int DRAWS = 30;
    private static final int REDUCED = 2;
    private static final List<String> EXECUTIONS = List.of("serial", "synchronous", "asynchronous");
    private static final List<Role<?>> OF_HEDGING = List.of(Penalty.ROLE, Proximal.ROLE);
    private static final List<Role<?>> OF_SDDP =
            List.of(CutSelection.ROLE, Duality.ROLE, PathSampling.ROLE, Stopping.ROLE);

    private final Recourse recourse;
    private final Map<Role<?>, Choice> choices;
    private final Settings settings;

    /** Where each fault showed. */
    private final Map<String, List<String>> faults = new LinkedHashMap<>();

    private PolicyCheck(Recourse recourse, Settings given) {
        this.recourse = recourse;
        choices = given.choices();
        Settings limited = given.without(NamedModel.ROLE)
                .withGap(GAP)
                .withMaxIterations(MAX_ROUNDS)
                .withThreads(2);
        limited = choices.containsKey(Reduction.ROLE) ? limited.withReduction(REDUCED) : limited;
        settings = choices.containsKey(Solver.ROLE) ? limited : limited.with(Solver.ROLE, solver());
    }

    /**
     * Checks a policy that is on the class path.
     *
     * @throws AssertionError listing every problem on which it failed
     */
    public static void verify(Role<?> role, String choice) {
        verify(Recourse.create(), Settings.defaults().with(role, choice));
    }

    /**
     * Checks any settings with the plugins of any registry. The limits are the check's own. A
     * measure of risk and a model have no known answers, and are compared with their extensive forms.
     *
     * @throws AssertionError listing every problem on which they failed
     */
    public static void verify(Recourse recourse, Settings choices) {
        PolicyCheck check = new PolicyCheck(recourse, choices);
        check.problems().stream()
                .filter(problem -> !Double.isNaN(problem.optimum()))
                .forEach(check::solve);
        Choice proximal = check.choices.get(Proximal.ROLE);
        if (proximal != null && check.faults.isEmpty()) {
            StrongPull.faultOf(recourse.registry(), proximal).ifPresent(text -> check.note("a strong pull", text));
        }
        if (!check.faults.isEmpty()) {
            StringBuilder report = new StringBuilder(choices.choices().values() + " failed:");
            check.faults.forEach((text, places) -> report.append("\n  " + places.get(0)
                    + (places.size() > 1 ? " (and " + (places.size() - 1) + " more)" : "") + ": " + text));
            throw new AssertionError(report.toString());
        }
    }

    private void note(String place, String fault) {
        faults.computeIfAbsent(fault, first -> new ArrayList<>()).add(place);
    }

    /** Returns a solver that uses the choices. */
    private String solver() {
        if (choices.containsKey(NamedModel.ROLE)) {
            return "auto";
        }
        if (OF_SDDP.stream().anyMatch(choices::containsKey)) {
            return "sddp";
        }
        Choice engine = choices.get(Engine.ROLE);
        if (engine != null) {
            Set<Capability> able =
                    recourse.registry().select(Engine.ROLE, engine).plugin().capabilities();
            if (!able.contains(Capability.RAYS)) {
                return able.contains(Capability.LINEAR) ? "extensive" : "ph";
            }
        }
        return OF_HEDGING.stream().anyMatch(choices::containsKey) && !choices.containsKey(Regularization.ROLE)
                ? "ph"
                : "lshaped";
    }

    private List<KnownProblem> problems() {
        Choice model = choices.get(NamedModel.ROLE);
        if (model != null) {
            Source source = Source.of(Path.of(model.name()));
            for (Map.Entry<String, String> option : model.options().entrySet()) {
                source = source.withParameter(option.getKey(), option.getValue());
            }
            Program sample = recourse.read(source, warning -> {}).sample(Sampling.random(DRAWS, settings.seed()));
            return List.of(byExtensiveForm(DRAWS + " draws of " + model.name(), sample));
        }
        List<KnownProblem> problems = new ArrayList<>(KnownProblem.all());
        if (OF_SDDP.stream().anyMatch(choices::containsKey)) {
            problems.add(KnownProblem.staged());
        } else if (choices.containsKey(Risk.ROLE)) {
            problems.replaceAll(
                    known -> Double.isFinite(known.optimum()) ? byExtensiveForm(known.name(), known.program()) : known);
        }
        return problems;
    }

    /** Without an optimum, which is a fault, the problem gets NaN. */
    private KnownProblem byExtensiveForm(String name, Program program) {
        Result result = recourse.solve(
                program, withRisk(Settings.defaults().withGap(GAP / 1000)).with(Solver.ROLE, "extensive"));
        if (result.status() != Status.OPTIMAL) {
            note(
                    name,
                    "The extensive form, to compare with, is " + result.status().label() + ". "
                            + result.message().orElse(""));
        }
        return new KnownProblem(name, program, result.status() == Status.OPTIMAL ? result.objective() : Double.NaN);
    }

    private Settings withRisk(Settings others) {
        Choice risk = choices.get(Risk.ROLE);
        return risk == null ? others : others.with(Risk.ROLE, risk.toString());
    }

    private void solve(KnownProblem problem) {
        Choice own = choices.get(Execution.ROLE);
        boolean hasRounds = recourse.registry()
                .select(Solver.ROLE, Objects.requireNonNull(settings.choices().get(Solver.ROLE)))
                .plugin()
                .uses(Execution.ROLE);
        for (String execution :
                own == null ? EXECUTIONS.subList(0, hasRounds ? EXECUTIONS.size() : 1) : List.of(own.toString())) {
            Settings chosen = hasRounds ? settings.with(Execution.ROLE, execution) : settings;
            Result result = recourse.solve(problem.program(), chosen);
            faultOf(problem, result)
                    .or(() -> execution.equals(EXECUTIONS.get(0))
                            ? faultOfRepeat(result, recourse.solve(problem.program(), chosen))
                            : Optional.empty())
                    .ifPresent(text -> note(problem.name() + ", " + execution, text));
        }
    }

    private Optional<String> faultOf(KnownProblem problem, Result result) {
        // A reduction may lose anything but feasibility.
        Status solved = choices.containsKey(Reduction.ROLE) ? Status.CONVERGED : Status.OPTIMAL;
        Status expected = Double.isInfinite(problem.optimum()) ? Status.INFEASIBLE : solved;
        if (result.status() != expected) {
            return Optional.of("The status is " + result.status().label() + ", not " + expected.label() + ". "
                    + result.message().orElse(""));
        }
        if (expected != Status.OPTIMAL) {
            return Optional.empty();
        }
        double rounding = 1e-7 * Math.abs(problem.optimum()) + Settings.ABSOLUTE_GAP;
        for (Progress round : result.history()) {
            if (result.sense().sign() * (round.bound() - problem.optimum()) > rounding) {
                return Optional.of("The bound " + round.bound() + " of round " + round.iteration()
                        + " is past the optimum " + problem.optimum() + ".");
            }
        }
        if (Math.abs(result.objective() - problem.optimum()) > GAP * Math.abs(problem.optimum()) + rounding) {
            return Optional.of("The objective is " + result.objective() + ", not " + problem.optimum() + ".");
        }
        double cost = recourse.evaluate(problem.program(), result.decision(), withRisk(Settings.defaults()))
                .objective();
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
