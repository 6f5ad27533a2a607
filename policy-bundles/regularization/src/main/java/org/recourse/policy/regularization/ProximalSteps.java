package org.recourse.policy.regularization;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Master;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.lshaped.Step;
import org.recourse.api.proximal.Pull;

/** Ruszczyński's regularized decomposition: the master minimizes the model plus {@code P(x − centre)/(2σ)}. */
final class ProximalSteps implements Regularizer {
    private static final int MAX_WIDENINGS = 8;

    /** σ stays within this factor of where it starts, so that the master stays well scaled. */
    private static final double RANGE = 1e6;

    private final DoubleUnaryOperator firstSigma;
    private double first = Double.NaN;
    private double sigma;
    private double length;

    /** Takes a function from the σ that suits the start to the one to use. */
    ProximalSteps(DoubleUnaryOperator firstSigma) {
        this.firstSigma = firstSigma;
    }

    @Override
    public Optional<Step> propose(Master master) {
        Estimate centre = master.incumbent();
        if (Double.isNaN(first)) {
            // A step of a tenth of the start's size then costs about a hundredth of what there is to gain.
            length = Pull.typicalSize(centre.point()) / 10;
            double stake = Math.min(centre.cost() - master.bound(), Math.max(Math.abs(centre.cost()), 1));
            first = firstSigma.applyAsDouble(50 * length * length * centre.point().length / stake);
            sigma = first;
        }
        // A step that promises less than the gap allows can neither end the search nor raise the bound enough.
        for (int widenings = 0; widenings < MAX_WIDENINGS && master.bound() < master.target(); widenings++) {
            double used = sigma;
            Optional<Estimate> step = master.minimizeNear(new Pull(centre.point(), 1 / used, length));
            if (step.isEmpty() || step.get().cost() < master.target()) {
                return step.map(to -> new Step(to, cost -> judge(centre, to, used, cost)));
            }
            if (widenings == 0) {
                master.minimize();
            }
            sigma = Math.min(first * RANGE, 4 * sigma);
        }
        return Optional.empty();
    }

    private void judge(Estimate from, Estimate to, double used, double cost) {
        double predicted = from.cost() - to.cost();
        if (from.cost() - cost >= predicted / 2) {
            sigma = Math.min(first * RANGE, Math.max(sigma, 2 * used));
        } else if (Double.isFinite(cost) && cost - from.cost() > predicted) {
            sigma = Math.max(first / RANGE, Math.min(sigma, used / 2));
        }
    }
}
