package org.recourse.solver.lshaped;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Master;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.lshaped.Step;
import org.recourse.api.proximal.Pull;
import org.recourse.api.solver.SolveContext;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Ledger;
import org.recourse.solver.cuts.MasterProblem;
import org.recourse.support.PolicyFault;

/** The masters of the cut model. Regularizations see them as one. */
final class Search implements Master, AutoCloseable {
    final CutModel model;
    final MasterProblem plain;
    final Ledger ledger;
    private final Assembly assembly;
    private final int groupCount;
    private final Supplier<MasterProblem> masters;
    private @Nullable ProximalMaster proximal;

    /** Solutions within a box are far from the plain ones, so each kind has an engine that stays warm for it. */
    private @Nullable MasterProblem boxed;

    Search(CutModel model, Assembly assembly, int groupCount, Ledger ledger, SolveContext context) {
        this.model = model;
        this.assembly = assembly;
        this.groupCount = groupCount;
        this.ledger = ledger;
        masters = () -> new MasterProblem(model, assembly.masterEngine, ledger, context);
        plain = masters.get();
    }

    /** Asks the regularization for a step. */
    Optional<Step> propose() {
        Optional<Step> step = assembly.regularizer.propose(this);
        step.map(Step::estimate).ifPresent(estimate -> {
            requireFinite("a step", estimate.point());
            requireFinite("a step's cost", estimate.cost());
        });
        return step;
    }

    @Override
    public Estimate incumbent() {
        return ledger.incumbent();
    }

    @Override
    public double bound() {
        return ledger.bound();
    }

    @Override
    public double target() {
        return ledger.target();
    }

    @Override
    public Optional<Estimate> minimize() {
        return plain.solve().estimate();
    }

    @Override
    public Optional<Estimate> minimizeWithin(double[] centre, double radius) {
        requireFinite("a centre", centre);
        requireFinite("a radius", Math.min(radius, Double.MAX_VALUE));
        boxed = boxed == null ? masters.get() : boxed;
        return boxed.solveWithin(centre, radius).estimate();
    }

    @Override
    public Optional<Estimate> minimizeNear(Pull pull) {
        return pulled(pull, 1, Double.POSITIVE_INFINITY);
    }

    @Override
    public Optional<Estimate> project(double[] centre, double length, double level) {
        requireFinite("a level", Math.min(level, Double.MAX_VALUE));
        return pulled(new Pull(centre, 1 / length, length), 0, level);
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

    private Optional<Estimate> pulled(Pull pull, double costWeight, double level) {
        requireFinite("a centre", pull.centre());
        requireFinite("a pull", pull.weight(), pull.length());
        proximal = proximal == null ? assembly.proximalMaster(model, groupCount) : proximal;
        return proximal.solve(pull, costWeight, level);
    }

    private void requireFinite(String what, double... numbers) {
        PolicyFault.requireFinite(Regularization.ROLE, assembly.regularization, what, numbers);
    }
}
