package org.recourse.run;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Transport;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Solver;

/**
 * The solves that serve a task: a solver's own helpers, and the verifier's checks. Their work is counted as the task's.
 */
record AuxiliarySolves(Run run) {
    /** An auxiliary solve may use this share of the time that is left, so that the real one still gets a decision. */
    private static final double AUXILIARY_SHARE = 0.5;

    private static final double GRACE_SECONDS = 2;

    /** An auxiliary program with fewer matrix entries over all scenarios is solved sooner than it is sent. */
    private static final long ENTRIES_WORTH_SENDING = 500_000;

    /** Solves a program for a solver. */
    Outcome solve(Program program, double gap) {
        return helped(
                forHelper(program).withGap(gap),
                run.clock.share(AUXILIARY_SHARE),
                helper -> helper.pipeline.solve(program, program));
    }

    /** Solves a variant of the scaled program for the verifier. */
    Outcome check(Program variant) {
        Choice risk = run.given.choices().get(Risk.ROLE);
        return helped(
                risk == null ? forChecks(variant) : forChecks(variant).with(Risk.ROLE, risk.toString()),
                run.clock,
                helper -> helper.pipeline.guarded(() -> helper.pipeline.claim(variant)));
    }

    /** Solves a variant as one program, so that an infeasible one has a checked ray or a search behind it. */
    Outcome checkWhole(Program variant) {
        try {
            return withGrace(
                    forChecks(variant).without(Transport.ROLE).with(Solver.ROLE, "extensive"),
                    helper -> helper.pipeline.claim(variant));
        } catch (InputException beyondIt) {
            return Outcome.none(Status.FAILED).withMessage(String.valueOf(beyondIt.getMessage()));
        }
    }

    /** Evaluates a decision in the scaled program for the verifier. */
    Outcome evaluate(Program scaled, double[] decision) {
        Function<Run, Outcome> evaluation =
                helper -> helper.pipeline.guarded(() -> run.registry.analyzer().evaluate(scaled, decision, helper));
        return withGrace(forChecks(scaled), evaluation);
    }

    /** Evaluates a decision to the end, whatever the limits and even after an interrupt. */
    Outcome evaluateInFull(Program program, double[] decision) {
        return despiteStop(
                forHelper(program), Double.POSITIVE_INFINITY, helper -> helper.pipeline.evaluate(program, decision));
    }

    /**
     * Does a task's own work on a program with the helpers' settings: to the end, or else until the task is to stop.
     */
    Outcome work(Program program, double gap, boolean isInFull, Function<Pipeline, Outcome> work) {
        Settings settings = forHelper(program).withGap(gap);
        Function<Run, Outcome> guarded = helper -> helper.pipeline.guarded(() -> work.apply(helper.pipeline));
        return isInFull
                ? despiteStop(settings, Double.POSITIVE_INFINITY, guarded)
                : helped(settings, run.clock, guarded);
    }

    /** Returns the usual engine for small linear programs. It is no part of the task's configuration. */
    Selection<Engine> linearEngine() {
        return new Run(run.registry, run.privileges, Settings.defaults(), Sense.MINIMIZE, run.clock)
                .selectEngine(Engine.ROLE, Set.of(Capability.LINEAR, Capability.RAYS));
    }

    /** A solve that is to stop gets a moment for its checks, so that the limit does not hide what it has found. */
    private Outcome withGrace(Settings helperSettings, Function<Run, Outcome> work) {
        return run.isStopRequested()
                ? despiteStop(helperSettings, GRACE_SECONDS, work)
                : helped(helperSettings, run.clock, work);
    }

    private Outcome helped(Settings helperSettings, Clock helperClock, Function<Run, Outcome> work) {
        return helped(run.registry, helperSettings, helperClock, work);
    }

    private Outcome helped(
            HeldPlugins plugins, Settings helperSettings, Clock helperClock, Function<Run, Outcome> work) {
        Run helper = new Run(plugins, run.privileges, helperSettings, Sense.MINIMIZE, helperClock);
        Outcome outcome = work.apply(helper);
        run.count(helper.subproblemSolves, helper.pivots);
        return outcome;
    }

    private Outcome despiteStop(Settings helperSettings, double seconds, Function<Run, Outcome> work) {
        boolean interrupted = Thread.interrupted();
        try {
            Clock extra = new Clock(seconds);
            return helped(new HeldPlugins(run.registry, extra), helperSettings, extra, work);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns a helper's settings, less any engine that was chosen for quadratic terms and cannot give cuts. */
    private Settings forHelper(Program program) {
        Settings helper = Tasks.forHelper(run.given);
        for (Role<Engine> role : List.of(Engine.ROLE, Engine.MASTER_ROLE)) {
            Choice choice = helper.choices().get(role);
            if (choice != null
                    && !run.registry
                            .select(role, choice)
                            .plugin()
                            .capabilities()
                            .contains(Capability.RAYS)) {
                helper = helper.without(role);
            }
        }
        double entries = program.scenarios().pathCount()
                * program.core().linear().matrix().entryCount();
        return entries < ENTRIES_WORTH_SENDING ? helper.without(Transport.ROLE) : helper;
    }

    private Settings forChecks(Program program) {
        return forHelper(program).without(Engine.ROLE).without(Engine.MASTER_ROLE);
    }
}
