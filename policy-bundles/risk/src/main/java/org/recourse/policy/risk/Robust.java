package org.recourse.policy.risk;

import java.util.Arrays;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;

/** The {@code robust} risk, which SDDP.jl calls modified chi-squared (Philpott, de Matos and Kapelevich). */
@Component
public final class Robust extends AbstractPlugin implements Risk {
    private static final Option<Double> RADIUS = Option.real(
                    "radius",
                    0,
                    Double.POSITIVE_INFINITY,
                    "How far the probabilities may be off, as a Euclidean distance.")
            .withDefault(0.1);

    public Robust() {
        super("robust", "The mean cost under the worst probabilities that are near the given ones.", RADIUS);
    }

    @Override
    public Optional<RiskMeasure> create(Options options) {
        double radius = options.get(RADIUS);
        return Optional.of(new ReweightedMeasure() {
            /** An outcome whose weight would be negative has none, and the others are weighed again without it. */
            @Override
            public double[] weights(double[] probabilities, double[] losses) {
                for (int[] kept = possible(probabilities); ; ) {
                    double[] weights = worstOn(kept, probabilities, losses, radius);
                    int[] left =
                            Arrays.stream(kept).filter(k -> !(weights[k] < 0)).toArray();
                    if (left.length == kept.length) {
                        return weights;
                    }
                    kept = left;
                }
            }
        });
    }

    /** Shares out what the other outcomes lose, and goes the rest of the radius toward the higher losses. */
    private static double[] worstOn(int[] kept, double[] probabilities, double[] losses, double radius) {
        double[] lost = probabilities.clone();
        Arrays.stream(kept).forEach(k -> lost[k] = 0);
        double share = Arrays.stream(lost).sum() / kept.length;
        double left = radius * radius - Arrays.stream(lost).map(p -> p * p).sum() - kept.length * share * share;
        // Differences from one loss are exact where the losses are close, and those from their mean are not.
        double[] above = Arrays.stream(kept)
                .mapToDouble(k -> losses[k] - losses[kept[0]])
                .toArray();
        double mean = Arrays.stream(above).average().orElseThrow();
        double spread =
                Arrays.stream(above).map(loss -> (loss - mean) * (loss - mean)).sum();
        double step = spread > 0 ? Math.sqrt(Math.max(0, left)) / Math.sqrt(spread) : 0;
        double[] weights = new double[probabilities.length];
        for (int k = 0; k < kept.length; k++) {
            weights[kept[k]] = probabilities[kept[k]] + share + step * (above[k] - mean);
        }
        return weights;
    }
}
