package org.recourse.solver.lshaped;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Progress;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Master;
import org.recourse.api.proximal.Pull;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Incumbent;
import org.recourse.solver.cuts.MasterProblem;

/** What the method knows: the cut model, the best decision and the best bound. Regularizations see it as the master. */
final class Search implements Master, AutoCloseable {
    /** The last digits of a relaxation's optimum do little for the integer search. */
    private static final double RELAXED_GAP = 1e-3;

    final CutModel model;
    final MasterProblem plain;

    private final boolean isRelaxation;
    private final Incumbent incumbent;
    private final Supplier<ProximalMaster> proximalMasters;
    private final Supplier<MasterProblem> masters;
    private @Nullable ProximalMaster proximal;

    /** Solutions within a box are far from the plain ones, so each kind has an engine that stays warm for it. */
    private @Nullable MasterProblem boxed;

    Search(CutModel model, Assembly assembly, int groupCount, boolean isRelaxation, SolveContext context) {
        this.isRelaxation = isRelaxation;
        this.model = model;
        Settings settings = context.settings();
        masters = () -> new MasterProblem(model, assembly.masterEngine, context);
        plain = masters.get();
        incumbent = new Incumbent(isRelaxation ? settings.withGap(Math.max(RELAXED_GAP, settings.gap())) : settings);
        proximalMasters = () -> assembly.proximalMaster(model, groupCount);
    }

    @Override
    public Estimate incumbent() {
        return incumbent.get();
    }

    @Override
    public double bound() {
        return incumbent.reported(strongest().bound());
    }

    @Override
    public double target() {
        return incumbent.target();
    }

    @Override
    public Optional<Estimate> minimize() {
        return plain.solve().estimate();
    }

    @Override
    public Optional<Estimate> minimizeWithin(double[] centre, double radius) {
        boxed = boxed == null ? masters.get() : boxed;
        return boxed.solveWithin(centre, radius).estimate();
    }

    @Override
    public Optional<Estimate> minimizeNear(Pull pull) {
        return proximal().solve(pull, 1, Double.POSITIVE_INFINITY);
    }

    @Override
    public Optional<Estimate> project(double[] centre, double length, double level) {
        return proximal().solve(new Pull(centre, 1 / length, length), 0, level);
    }

    /** Offers a point whose true cost is known. Only one that meets the first stage's constraints is taken. */
    void offer(double[] point, double cost) {
        if (model.base().admits(point)) {
            incumbent.offer(point, cost);
        }
    }

    boolean hasIncumbent() {
        return incumbent.exists();
    }

    boolean isClosed() {
        return incumbent.isProvedBy(strongest().bound());
    }

    double gap() {
        return new Progress(0, incumbent().cost(), bound(), 0).gap();
    }

    /** Returns the cost to report. A relaxation's decisions are none of the program's, and only its bound counts. */
    double objective() {
        return isRelaxation ? Double.POSITIVE_INFINITY : incumbent().cost();
    }

    Outcome outcome(Status status) {
        if (isRelaxation) {
            return Outcome.of(status, new double[0], objective(), bound());
        }
        return Outcome.of(status, incumbent().point(), incumbent().cost(), bound())
                .withDuals(strongest().duals());
    }

    @Override
    public void close() {
        plain.close();
        if (boxed != null) {
            boxed.close();
        }
        if (proximal != null) {
            proximal.close();
        }
    }

    private MasterProblem strongest() {
        return boxed != null && boxed.bound() > plain.bound() ? boxed : plain;
    }

    private ProximalMaster proximal() {
        if (proximal == null) {
            proximal = proximalMasters.get();
        }
        return proximal;
    }
}
