package org.recourse.solver.lshaped;

import java.util.Locale;
import java.util.Optional;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Master;
import org.recourse.api.solver.Outcome;

/** What the method knows: the best decision and the best bound. Regularizations see the master through it. */
final class Search implements Master {
    private final MasterProblem master;
    private final Settings settings;
    private Estimate incumbent = new Estimate(new double[0], Double.POSITIVE_INFINITY);
    private double bound = Double.NEGATIVE_INFINITY;
    private double[] duals = {};

    /** Unwinds through a regularization when the solve is stopped inside the master. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stopped() {
            super("The solve was stopped.", null, false, false);
        }
    }

    Search(MasterProblem master, Settings settings) {
        this.master = master;
        this.settings = settings;
    }

    @Override
    public Estimate incumbent() {
        return incumbent;
    }

    @Override
    public double bound() {
        return bound;
    }

    @Override
    public double target() {
        return incumbent.cost() - settings.allowedDistance(incumbent.cost());
    }

    @Override
    public Estimate minimize() {
        MasterProblem.Solution solution = solvePlain();
        if (solution.status() != LpStatus.OPTIMAL) {
            throw new SolveException(
                    "Rounding has made the master " + solution.status().name().toLowerCase(Locale.ROOT)
                            + " although it had an optimum. Change the model's units, or use --solver extensive.");
        }
        return new Estimate(solution.values(), solution.cost());
    }

    @Override
    public Optional<Estimate> minimizeWithin(double[] centre, double radius) {
        MasterProblem.Solution solution = noted(master.solveWithin(centre, radius));
        return solution.status() == LpStatus.OPTIMAL
                ? Optional.of(new Estimate(solution.values(), solution.cost()))
                : Optional.empty();
    }

    MasterProblem.Solution solvePlain() {
        return noted(master.solve());
    }

    /** Offers a point whose true cost is known. Only one that meets the first stage's constraints is taken. */
    void offer(double[] point, double cost) {
        if (cost < incumbent.cost() && master.firstStage.admits(point)) {
            incumbent = new Estimate(point, cost);
        }
    }

    boolean hasIncumbent() {
        return Double.isFinite(incumbent.cost());
    }

    /** A bound far above the incumbent ends the search too, but as a failure: one of the two is wrong. */
    boolean isClosed() {
        return hasIncumbent() && bound >= target();
    }

    /** Returns the bound to report, which rounding must not lift above the incumbent. */
    double reportedBound() {
        double rounding = Math.max(settings.allowedDistance(incumbent.cost()), 1e-9 * Math.abs(incumbent.cost()));
        return hasIncumbent() && bound - incumbent.cost() <= rounding ? Math.min(bound, incumbent.cost()) : bound;
    }

    Outcome outcome(Status status) {
        return Outcome.of(status, incumbent.point(), incumbent.cost(), reportedBound())
                .withDuals(duals);
    }

    private MasterProblem.Solution noted(MasterProblem.Solution solution) {
        if (solution.status() == LpStatus.STOPPED) {
            throw new Stopped();
        }
        if (solution.bound() > bound) {
            bound = solution.bound();
            duals = master.duals();
        }
        return solution;
    }
}
