package org.recourse.internal.numerics;

import java.util.Arrays;
import java.util.List;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Selection;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.internal.faults.PolicyFault;

/**
 * The worst probabilities of a measure of risk for some losses, and its penalty on them. Under those, the mean of any
 * losses less the penalty is at most their measure, so the same holds of cuts.
 */
public record Weighting(double[] weights, double penalty) {
    /** Along a ray, losses are taken so many binary digits out, where a penalty counts for nothing. */
    private static final int FAR_OUT = 50;

    /** Asks a measure, and checks its answer. */
    public static Weighting of(
            Selection<Risk> risk, RiskMeasure measure, double[] probabilities, double[] losses, boolean isRay) {
        double[] weights = measure.weights(
                probabilities.clone(), Dense.of(losses.length, k -> Math.scalb(losses[k], isRay ? FAR_OUT : 0)));
        if (weights.length != losses.length
                || !Arrays.stream(weights).allMatch(weight -> weight >= 0)
                || Math.abs(Arrays.stream(weights).sum() - 1) > Tolerance.ACCURACY) {
            throw PolicyFault.of(Risk.ROLE, risk, "weights that are no probabilities");
        }
        double penalty = measure.penalty(probabilities.clone(), weights.clone());
        PolicyFault.requireFinite(Risk.ROLE, risk, "a penalty", penalty);
        return new Weighting(weights, penalty);
    }

    /** Returns the weighted mean of some losses, less the penalty unless they are slopes along a ray. */
    public double value(double[] losses, boolean isRay) {
        return Dense.dot(weights, losses) - (isRay ? 0 : penalty);
    }

    /** Returns the same of an optimality cut for each loss. */
    public Cut cut(List<Cut> cuts) {
        double[] gradient = new double[cuts.get(0).gradient().length];
        Sum constant = new Sum().add(-penalty);
        for (int k = 0; k < weights.length; k++) {
            Cut cut = cuts.get(k);
            constant.add(weights[k] * cut.constant());
            for (int column = 0; column < gradient.length; column++) {
                gradient[column] = Tolerance.sum(gradient[column], weights[k] * cut.gradient()[column]);
            }
        }
        return Cut.optimality(gradient, constant.lowered());
    }
}
