package org.recourse.policy.regularization;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Master;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.lshaped.Step;
import org.recourse.api.proximal.Pull;

/** The box method of Linderoth and Wright. */
final class TrustRegion implements Regularizer {
    private static final double FIRST_SHARE = 0.1;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int MAX_WIDENINGS = 8;

    private final DoubleUnaryOperator firstRadius;
    private @Nullable Estimate centre;
    private double radius;
    private int setbacks;

    /** Takes a function from the radius that suits the start to the one to use. */
    TrustRegion(DoubleUnaryOperator firstRadius) {
        this.firstRadius = firstRadius;
    }

    @Override
    public Optional<Step> propose(Master master) {
        if (centre == null) {
            radius = firstRadius.applyAsDouble(
                    FIRST_SHARE * Pull.typicalSize(master.incumbent().point()));
        }
        Estimate from = master.incumbent();
        centre = from;
        // A box that promises less than the gap allows can neither end the search nor raise the bound enough.
        for (int widenings = 0; widenings < MAX_WIDENINGS; widenings++) {
            double width = radius;
            Optional<Estimate> step = master.minimizeWithin(from.point(), width);
            if (step.isEmpty() || step.get().cost() < master.target() || master.bound() >= master.target()) {
                return step.map(to -> new Step(to, cost -> judge(from, to, width, cost)));
            }
            radius *= 2;
        }
        return Optional.empty();
    }

    private void judge(Estimate from, Estimate to, double width, double cost) {
        double predicted = from.cost() - to.cost();
        double achieved = from.cost() - cost;
        if (achieved >= SUFFICIENT_DECREASE * predicted) {
            setbacks = 0;
            if (achieved >= predicted / 2 && Distances.largest(from.point(), to.point()) >= 0.999 * width) {
                radius = Math.max(radius, 2 * width);
            }
        } else if (Double.isFinite(cost)) {
            double excess = -achieved / predicted;
            setbacks += excess > 0 ? 1 : 0;
            if (excess > 3 || (setbacks >= 3 && excess > 1)) {
                radius = Math.min(radius, width / Math.min(excess, 4));
                setbacks = 0;
            }
        }
    }
}
