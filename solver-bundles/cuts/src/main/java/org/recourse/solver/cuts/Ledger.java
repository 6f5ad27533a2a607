package org.recourse.solver.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Progress;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Stage;
import org.recourse.api.solver.Checkpoint;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.internal.faults.Inaccuracy;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;

/**
 * What a method has proved: the best decision with its true cost, and the best bound. It ends the solve when the gap
 * has closed, a limit is reached, or the gap has stopped moving.
 */
public final class Ledger {
    /** The rounds in a row that may bring no new cut. */
    private static final int IDLE_ROUNDS = 12;

    /** After this many rounds in which the gap has not moved, one counts as idle. */
    private static final int CREEPING_ROUNDS = 25;

    /** The gap may stand still for this many rounds, plus some for each that it took to get there. */
    private static final int STILL_ROUNDS = 1000;

    private static final long STILL_ROUNDS_EACH = 10;

    /** The gap moves when it shrinks to this share of what it was at its last move. */
    private static final double MOVE = 0.999;

    /** The last digits of a relaxation's optimum do little for the integer search. */
    private static final double RELAXED_GAP = 1e-3;

    /** A search drops what is within this share of the gap, so that rounding cannot leave the gap open. */
    private static final double CUTOFF_SHARE = 0.99;

    /** Earlier rounds are quick enough without extra work. */
    private static final int FIRST_MILESTONE = 8;

    private final LinearProgram constraints;
    private final Stage first;
    private final SolveContext context;
    private final Settings settings;

    /** The program's own ledger, if this is a relaxation's. */
    private final @Nullable Ledger outer;

    private Estimate best = new Estimate(new double[0], Double.POSITIVE_INFINITY);
    private double bound = Double.NEGATIVE_INFINITY;
    private double[] duals = {};
    private double[] reducedCosts = {};
    private double distanceAtMove = Double.POSITIVE_INFINITY;
    private double leastDistance = Double.POSITIVE_INFINITY;
    private int rounds;
    private int roundOfMove;
    private int idleTrials;
    private boolean isExtension;
    private boolean isRestriction;

    private record Entry(Estimate best, double bound, double[] duals, double[] reducedCosts) {
        static Entry read(Decoder in) {
            return new Entry(new Estimate(in.numbers(), in.number()), in.number(), in.numbers(), in.numbers());
        }

        void write(Encoder out) {
            out.numbers(best.point())
                    .number(best.cost())
                    .number(bound)
                    .numbers(duals)
                    .numbers(reducedCosts);
        }
    }

    /**
     * Starts a ledger of points that must meet some constraints, whose columns and rows start with the first stage's.
     */
    public Ledger(LinearProgram constraints, Stage first, SolveContext context) {
        this(constraints, first, null, context.settings(), context);
    }

    private Ledger(
            LinearProgram constraints, Stage first, @Nullable Ledger outer, Settings settings, SolveContext context) {
        this.constraints = constraints;
        this.first = first;
        this.outer = outer;
        this.context = context;
        this.settings = settings;
    }

    /**
     * Starts a ledger whose points need not be integer-feasible. It passes its bounds on to this one, and reports this
     * one's.
     */
    public Ledger ofRelaxation() {
        return new Ledger(constraints, first, this, settings.withGap(Math.max(RELAXED_GAP, settings.gap())), context);
    }

    /** Starts the ledger of a relaxation with further columns and rows. Its bounds bring this one their multipliers. */
    public Ledger ofExtension(LinearProgram extended) {
        Ledger relaxed = new Ledger(extended, first, this, settings, context);
        relaxed.isExtension = true;
        return relaxed;
    }

    /** Starts the ledger of a part of the program, to half the gap. It passes on its decisions, and not its bounds. */
    public Ledger ofRestriction(LinearProgram restricted) {
        Ledger part = new Ledger(restricted, first, this, settings.withGap(settings.gap() / 2), context);
        part.isRestriction = true;
        return part;
    }

    /** Takes up what an earlier solve by the same method has proved, and keeps this one's in the checkpoint. */
    public Ledger resumed(String method) {
        Checkpoint checkpoint = context.checkpoint();
        if (outer == null) {
            checkpoint.keepBest(() -> outcome(Status.INTERRUPTED));
        }
        for (Entry saved : checkpoint.keep(
                method + " ledger",
                () -> List.of(new Entry(best, bound(), duals, reducedCosts)),
                Entry::write,
                Entry::read)) {
            best = saved.best;
            prove(saved.bound);
            duals = saved.duals;
            reducedCosts = saved.reducedCosts;
        }
        return this;
    }

    /** Runs a method. If it is stopped or fails, the outcome has what is proved by then. */
    public Outcome run(Supplier<Outcome> method) {
        try {
            return method.get();
        } catch (Stopped stopped) {
            return outcome(Stopped.status(context));
        } catch (SolveException failure) {
            return outcome(Status.FAILED).withFailure(failure);
        }
    }

    /** Offers a point whose true cost is known. Only one that meets the constraints is taken. */
    public void offer(double[] point, double cost) {
        if (cost < best.cost() && constraints.admits(point)) {
            best = new Estimate(point, cost);
        }
        if (outer != null && isRestriction) {
            outer.offer(point, cost);
        }
    }

    /** Offers a valid bound, with the multipliers of the first stage's rows and columns that belong to it. */
    public void prove(double proved, IntToDoubleFunction dual, IntToDoubleFunction reducedCost) {
        if (outer != null && isExtension) {
            outer.prove(proved, dual, reducedCost);
        }
        boolean isBetter = proved > bound;
        prove(proved);
        if (isBetter) {
            duals = Dense.of(first.rowCount(), dual);
            reducedCosts = Dense.of(first.columnCount(), reducedCost);
        }
    }

    public void prove(double proved) {
        if (proved > bound) {
            bound = proved;
            duals = new double[0];
            reducedCosts = new double[0];
        }
        if (outer != null && !isRestriction) {
            outer.prove(proved);
        }
    }

    /** Notes whether a trial gave cuts that the model lacked. */
    public void noteTrial(boolean gaveNewCuts) {
        idleTrials = gaveNewCuts || distance() < leastDistance ? 0 : idleTrials + 1;
        leastDistance = Math.min(leastDistance, distance());
    }

    /**
     * Returns whether a method should now take its surest step, not its usual one: the last trial neither gave new cuts
     * nor narrowed the gap, or the gap has long been creeping.
     */
    public boolean isIdle() {
        return idleTrials > 0 || (rounds - roundOfMove) % CREEPING_ROUNDS == CREEPING_ROUNDS - 1;
    }

    /**
     * Reports a round, and returns the outcome if the gap has closed or a limit is reached.
     *
     * @throws SolveException if the bound is wrong, or the gap has stopped moving
     */
    public Optional<Outcome> finishRound() {
        if (Tolerance.contradicts(bound, best.cost())) {
            throw Inaccuracy.of("Rounding, or a wrong cut, has put the bound beyond the cost of a decision.");
        }
        Ledger shown = outer == null ? this : outer;
        context.finishRound(shown.best.cost(), shown.bound());
        rounds++;
        if (distance() <= MOVE * distanceAtMove) {
            distanceAtMove = distance();
            roundOfMove = rounds;
        }
        Optional<Status> end =
                isClosed() || (isExtension && shown.isClosed()) || (isRestriction && bound >= shown.cutoff())
                        ? Optional.of(Status.OPTIMAL)
                        : context.limitReached();
        boolean standsStill = rounds - roundOfMove > STILL_ROUNDS + STILL_ROUNDS_EACH * roundOfMove;
        if (end.isEmpty() && (idleTrials > IDLE_ROUNDS || standsStill)) {
            throw stalled();
        }
        return end.map(this::outcome);
    }

    /** Returns whether work that is too costly for every round is due: at each power of two. */
    public static boolean isMilestone(int round) {
        return round >= FIRST_MILESTONE && Integer.bitCount(round) == 1;
    }

    public static SolveException stalled() {
        return Inaccuracy.of("The gap has stopped closing. Ask for a larger gap, or choose another --solver.");
    }

    public boolean hasIncumbent() {
        return Double.isFinite(best.cost());
    }

    public Estimate incumbent() {
        return best;
    }

    /** Returns the best bound, which is none once a decision has shown it wrong. */
    public double bound() {
        return Tolerance.contradicts(bound, best.cost())
                ? Double.NEGATIVE_INFINITY
                : Tolerance.beside(bound, best.cost());
    }

    /** Returns the bound that would prove the incumbent optimal. */
    public double target() {
        return best.cost() - settings.allowedDistance(best.cost());
    }

    /** Returns the bound from which a part of a search can be dropped. It leaves the gap a little room. */
    public double cutoff() {
        return hasIncumbent()
                ? best.cost() - CUTOFF_SHARE * settings.allowedDistance(best.cost())
                : Double.POSITIVE_INFINITY;
    }

    /** Returns whether there is nothing left to search for, if only because the bound is wrong. */
    public boolean isClosed() {
        return hasIncumbent() && settings.isOptimal(best.cost(), Tolerance.beside(bound, best.cost()));
    }

    public double gap() {
        return new Progress(0, best.cost(), bound(), 0).gap();
    }

    public Outcome outcome(Status status) {
        if (outer != null) {
            return outer.outcome(status);
        }
        double[] decision = Arrays.copyOf(best.point(), hasIncumbent() ? first.columnCount() : 0);
        return Outcome.of(status, decision, best.cost(), bound())
                .withDuals(duals)
                .withReducedCosts(reducedCosts)
                .priced();
    }

    /** Returns the gap's width. While it is infinite, a method may be collecting any number of feasibility cuts. */
    private double distance() {
        return best.cost() - bound;
    }
}
