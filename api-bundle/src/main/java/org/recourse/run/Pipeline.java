package org.recourse.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.execution.Transport;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Reduction;
import org.recourse.api.solver.Response;
import org.recourse.api.solver.Solver;
import org.recourse.internal.faults.PolicyFault;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Feasibility;

/**
 * The one way that every program takes: it is scaled, solved and verified, and the answer is put back into the user's
 * units.
 */
final class Pipeline {
    static final String AUTO = "auto";

    private final Run run;

    /** What is done to every solver's claim. The solves that verify one are not verified in turn. */
    private BiFunction<Program, Outcome, Outcome> verifier = (program, claim) -> claim;

    private @Nullable Outcome lastVerified;

    Pipeline(Run run) {
        this.run = run;
    }

    /** Solves a program, which minimizes, and is a form of the user's own. */
    Outcome solve(Program form, Program own) {
        return checkpointed(form, own, Numbers::areRisky, this::claim);
    }

    /** Has a solver minimize a measure of risk by its weights. The caller measures the decision. */
    Optional<Outcome> solveReweighted(Program program, Program own, Choice risk, Selection<Solver> solver) {
        // The verifier would evaluate the mean.
        Outcome outcome = checkpointed(program, own, numbers -> false, scaled -> {
            requireFeatures(solver.plugin(), Feature.of(scaled));
            Choice named = run.given.choices().get(Solver.ROLE);
            checkUse(solver.plugin(), named == null || named.name().equals(AUTO));
            Selection<Risk> inUnits = run.remember(Risk.ROLE, risk);
            Outcome claim = guarded(() -> solver.plugin().solveReweighted(scaled, inUnits, solver.options(), run));
            return claim.status() == Status.UNBOUNDED ? claim : verifier.apply(scaled, claim.priced());
        });
        // An unbounded scenario, or an unbounded relaxation, need not make the measure so.
        return Optional.of(outcome).filter(found -> found.status() != Status.UNBOUNDED);
    }

    Outcome evaluate(Program program, double[] decision) {
        return inUnits(program, (scaled, units, numbers) -> {
            double[] point = Feasibility.snapped(scaled.core().linear(), units.scaled(decision));
            return run.registry.analyzer().evaluate(scaled, point, run);
        });
    }

    Outcome waitAndSee(Program program) {
        return inUnits(
                program, (scaled, units, numbers) -> run.registry.analyzer().waitAndSee(scaled, run));
    }

    /** Has a policy choose representative scenarios. The outcome has their weights in place of a decision. */
    Outcome representatives(Program program, int size) {
        Selection<Reduction> policy = run.select(Reduction.ROLE, "cost");
        List<double[]> found = new ArrayList<>();
        Outcome outcome = inUnits(program, (scaled, units, numbers) -> {
            double[] weights = PolicyFault.created(
                    Reduction.ROLE, policy, (plugin, options) -> plugin.weights(scaled, size, options, run));
            PolicyFault.requireFinite(Reduction.ROLE, policy, "a weight", weights);
            long kept = Arrays.stream(weights).filter(weight -> weight > 0).count();
            if (weights.length != program.scenarios().count() || kept == 0 || kept > size) {
                throw PolicyFault.of(Reduction.ROLE, policy, weights.length + " weights, with " + kept + " above 0");
            }
            found.add(weights);
            return Outcome.none(Status.OPTIMAL);
        });
        return found.isEmpty() ? outcome : outcome.withDecision(found.get(0));
    }

    IntFunction<Response> responses(Program program, double[] decision) {
        Units units = Units.of(program);
        IntFunction<Response> scaled =
                run.registry.analyzer().responses(units.scaled(program), units.scaled(decision), run);
        return scenario ->
                units.unscaled(scaled.apply(scenario), program.core().stages().get(0));
    }

    /** Checks the gap again, for a solve's outcome whose objective has been replaced since. */
    Outcome closed(Outcome outcome) {
        Outcome checked = Verifier.closed(
                outcome.withCosts(outcome.objective() / run.objectiveUnit, outcome.bound() / run.objectiveUnit), run);
        return checked.withCosts(checked.objective() * run.objectiveUnit, checked.bound() * run.objectiveUnit);
    }

    /** Turns a stop, a failure or a policy's fault into an outcome. */
    Outcome guarded(Supplier<Outcome> work) {
        try {
            return work.get();
        } catch (Stopped stopped) {
            return Outcome.none(run.clock.status());
        } catch (SolveException failure) {
            return Outcome.none(Status.FAILED).withFailure(failure);
        } catch (InputException refusal) {
            throw refusal;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
            Optional<String> blame = run.registry.blame(fault, run.selections.values());
            if (blame.isEmpty()) {
                throw fault;
            }
            return Outcome.none(Status.FAILED).withMessage(blame.get());
        }
    }

    Outcome claim(Program program) {
        return dispatch(run.select(Solver.ROLE, AUTO), program, false);
    }

    @SuppressWarnings("ReferenceEquality") // A solver that passes on its delegate's outcome needs no second check.
    Outcome dispatch(Selection<Solver> solver, Program program, boolean delegated) {
        requireFeatures(solver.plugin(), Feature.of(program));
        checkUse(solver.plugin(), delegated);
        Outcome claim = guarded(() -> solver.plugin().solve(program, solver.options(), run));
        Outcome verified = claim == lastVerified ? claim : verifier.apply(program, claim);
        if (verified.status() == Status.FAILED && claim.status() != Status.FAILED) {
            run.checkpointer.ifPresent(parts -> parts.correct(verified));
        }
        lastVerified = verified;
        return verified;
    }

    private Outcome checkpointed(
            Program form, Program own, Predicate<Numbers> isRisky, Function<Program, Outcome> solver) {
        boolean isRetry = run.checkpointer.isPresent();
        Optional<Checkpointer> kept = run.openCheckpoint(() -> own, "solve");
        return inUnits(form, (scaled, units, numbers) -> {
            verifier = (solved, claim) -> new Verifier(solved, isRisky.test(numbers), run).verified(claim);
            kept.ifPresent(parts -> parts.turnTo(scaled, isRetry));
            Outcome outcome = solver.apply(scaled);
            return kept.map(parts -> parts.finish(outcome, run.settings(), best -> verifier.apply(scaled, best)))
                    .orElse(outcome);
        });
    }

    private interface Scaled {
        Outcome run(Program scaled, Units units, Numbers numbers);
    }

    private Outcome inUnits(Program program, Scaled work) {
        run.given.choices().forEach((role, choice) -> run.registry.select(role, choice));
        // A checkpoint is in scaled units, so these must not depend on when the clock stops.
        BooleanSupplier stop = run.checkpointer.isPresent() ? () -> false : run.clock::isStopped;
        Numbers numbers = new Numbers(program, stop);
        Units units = new Units(program, numbers, stop);
        for (Role<?> role : List.of(Regularization.ROLE, Penalty.ROLE)) {
            Choice choice = run.given.choices().get(role);
            if (units.changes() && choice != null && !choice.options().isEmpty()) {
                run.warn("The program is scaled, so a distance or a penalty in --" + role.name()
                        + " counts in scaled units.");
            }
        }
        run.turnTo(units, program.core());
        Outcome outcome = units.unscaled(guarded(() -> work.run(units.scaled(program), units, numbers)));
        return outcome.isInaccurate()
                ? outcome.withMessage(outcome.message().orElse("") + numbers.extremes())
                : outcome;
    }

    static void requireFeatures(Solver solver, List<Feature> features) {
        for (Feature feature : features) {
            if (!solver.takes(feature)) {
                throw new InputException("The " + solver.name() + " solver "
                        + switch (feature) {
                            case CYCLE -> "needs paths that end. Use --solver sddp.";
                            case QUADRATIC_COSTS -> "takes no quadratic costs. Leave out --solver.";
                            case CONSTRAINTS_ACROSS_SCENARIOS ->
                                "takes no constraints across scenarios. Use --solver lshaped or extensive.";
                            case REWEIGHTED_RISK ->
                                "cannot reweight cuts, which this measure of risk needs here."
                                        + " Use --solver lshaped or nested.";
                        });
            }
        }
    }

    private void checkUse(Solver solver, boolean delegated) {
        for (Role<?> role : run.settings().choices().keySet()) {
            if (role.equals(Transport.ROLE) && !solver.uses(role)) {
                run.warn("The " + solver.name() + " solver runs in this process, and leaves the workers idle.");
            } else if (!role.equals(Solver.ROLE) && !solver.uses(role)) {
                String unused = "The " + solver.name() + " solver has no use for --" + role.name() + ".";
                if (!delegated || role.equals(Risk.ROLE)) {
                    throw new InputException(unused + " Leave it out, or let --solver auto choose.");
                }
                run.warn(unused);
            }
        }
        if ((run.settings().wantsStrategy() || run.settings().warmStrategy().isPresent()) && !solver.makesStrategy()) {
            throw new InputException("The " + solver.name()
                    + " solver makes no strategy. Use --solver nested or sddp, on a program with at least two stages.");
        }
        if (run.settings().start().isPresent() && !solver.uses(Crash.ROLE)) {
            run.warn("The " + solver.name() + " solver has no use for --start.");
        }
    }
}
