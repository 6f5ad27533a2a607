package org.recourse.solver.lshaped.linear;

import java.util.Arrays;
import java.util.List;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Scenarios;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Weighting;

/**
 * Makes a cut on a convex measure of risk from a cut for each scenario. The measure is the highest mean over a set of
 * probabilities, so any of those gives a valid cut, and the worst at a point gives one that is tight there.
 */
public final class Reweighting {
    private final Selection<Risk> risk;
    private final RiskMeasure measure;

    private final double[] probabilities;

    public Reweighting(Selection<Risk> risk, Scenarios scenarios) {
        this.risk = risk;
        measure = risk.plugin().create(risk.options()).orElseThrow();
        probabilities = Dense.of(scenarios.count(), scenarios::probability);
    }

    /** Takes each scenario's probability-weighted cut, and weighs them as is worst at a point or along a ray. */
    public Cut cut(List<Cut> cuts, double[] point, boolean isRay) {
        return factors(Dense.of(cuts.size(), scenario -> cuts.get(scenario).valueAt(point, isRay)), isRay)
                .cut(cuts);
    }

    /** Returns the measure, or its slope along a ray, given each scenario's probability-weighted part. */
    public double of(double[] shares, boolean isRay) {
        return Arrays.stream(shares).allMatch(Double::isFinite)
                ? factors(shares, isRay).value(shares, isRay)
                : Arrays.stream(shares).sum();
    }

    /** Returns each scenario's worst probability, divided by its own. */
    private Weighting factors(double[] shares, boolean isRay) {
        Weighting worst = Weighting.of(risk, measure, probabilities, perProbability(shares), isRay);
        return new Weighting(perProbability(worst.weights()), worst.penalty());
    }

    private double[] perProbability(double[] values) {
        return Dense.of(values.length, k -> probabilities[k] > 0 ? values[k] / probabilities[k] : 0);
    }
}
