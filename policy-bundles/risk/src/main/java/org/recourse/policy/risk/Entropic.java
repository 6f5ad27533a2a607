package org.recourse.policy.risk;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;

/** The {@code entropic} risk, {@code log(mean(exp(gamma·cost))) / gamma} (Dowson, Morton and Pagnoncelli). */
@Component
public final class Entropic extends AbstractPlugin implements Risk {
    private static final Option<Double> GAMMA = Option.real(
                    "gamma",
                    0,
                    Double.POSITIVE_INFINITY,
                    "The aversion for each unit of cost; near 0 it gives the mean.")
            .withDefault(0.001);

    public Entropic() {
        super("entropic", "The sure cost that is as bad as the uncertain one, under an exponential utility.", GAMMA);
    }

    @Override
    public Optional<RiskMeasure> create(Options options) {
        return Optional.of(new Exponential(options.get(GAMMA)));
    }

    @Override
    public Choice inUnits(Choice choice, double unit) {
        double gamma = Options.of(this, choice.options()).get(GAMMA);
        return new Choice(choice.name(), Map.of(GAMMA.name(), String.valueOf(gamma * unit)));
    }

    private static final class Exponential extends ReweightedMeasure {
        private final double gamma;

        Exponential(double gamma) {
            this.gamma = gamma;
        }

        @Override
        public double[] weights(double[] probabilities, double[] losses) {
            int[] possible = possible(probabilities);
            double worst =
                    Arrays.stream(possible).mapToDouble(k -> losses[k]).max().orElseThrow();
            double[] weights = new double[losses.length];
            Arrays.stream(possible)
                    .forEach(k -> weights[k] = probabilities[k] * StrictMath.exp(gamma * (losses[k] - worst)));
            double total = Arrays.stream(weights).sum();
            return Arrays.stream(weights).map(weight -> weight / total).toArray();
        }

        /** The relative entropy, in terms that are never negative, so that none cancel where gamma is small. */
        @Override
        public double penalty(double[] probabilities, double[] weights) {
            double entropy = 0;
            for (int k : possible(probabilities)) {
                double ratio = weights[k] / probabilities[k];
                entropy += probabilities[k] * (ratio == 0 ? 1 : ratio * StrictMath.log(ratio) - (ratio - 1));
            }
            return entropy / gamma;
        }
    }
}
