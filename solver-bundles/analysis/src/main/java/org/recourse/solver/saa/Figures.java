package org.recourse.solver.saa;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Sense;
import org.recourse.solver.cuts.Means;

/** The intervals of one round, for losses. */
record Figures(Interval optimum, Interval cost, Interval gap, Interval ews, Interval eev, Interval evpi, Interval vss) {
    static final Figures UNKNOWN = new Figures(
            Interval.UNKNOWN,
            Interval.UNKNOWN,
            Interval.UNKNOWN,
            Interval.UNKNOWN,
            Interval.UNKNOWN,
            Interval.UNKNOWN,
            Interval.UNKNOWN);

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /**
     * Estimates from samples that are independent of each other and of the candidate. In expectation a sample's bound
     * is below the optimum and the candidate's loss above it, so each figure that involves the optimum takes one end
     * from the solved samples and the other from the batches, with half the error probability each.
     */
    static Figures estimated(List<Observation> solved, List<Observation> batches, double error) {
        List<Observation> all = Stream.concat(solved.stream(), batches.stream()).toList();
        Means cost = Means.of(batches, Observation::candidate);
        Means gap = Means.ofDifferences(solved, Observation::candidate, Observation::bound);
        Interval optimum = between(Means.of(solved, Observation::bound), cost, error);
        Interval evpi = between(
                Means.ofDifferences(solved, Observation::bound, Observation::waitAndSee),
                Means.ofDifferences(batches, Observation::candidate, Observation::waitAndSee),
                error);
        Interval vss = between(
                Means.ofDifferences(batches, Observation::meanDecision, Observation::candidate),
                Means.ofDifferences(solved, Observation::meanDecision, Observation::bound),
                error);
        Figures figures = new Figures(
                optimum,
                cost.interval(error),
                new Interval(0, Math.max(0, orElse(gap.upper(error), INFINITY))),
                twoSided(all, batches, Observation::waitAndSee, error),
                twoSided(all, batches, Observation::meanDecision, error),
                evpi,
                vss);
        return figures.settled(all.stream().anyMatch(sample -> sample.candidate() == INFINITY));
    }

    /** Takes the figures of a sample that is the whole distribution, so that only the solver's gap is left. */
    static Figures exact(Observation whole) {
        double low = Math.min(whole.bound(), whole.candidate());
        double high = whole.candidate();
        return new Figures(
                        new Interval(low, high),
                        point(high),
                        new Interval(0, high - low),
                        point(whole.waitAndSee()),
                        point(whole.meanDecision()),
                        new Interval(low - whole.waitAndSee(), high - whole.waitAndSee()),
                        new Interval(whole.meanDecision() - high, whole.meanDecision() - low))
                .settled(false);
    }

    /** Turns an interval for a loss into one in the problem's own sense. */
    static Interval signed(Interval loss, Sense sense) {
        return sense == Sense.MINIMIZE ? loss : new Interval(0 - loss.high(), 0 - loss.low());
    }

    /** Applies what is certain: one draw without recourse makes a cost infinite, and no effect is negative. */
    private Figures settled(boolean lacksRecourse) {
        Interval information = effect(evpi, ews.low());
        Interval gain = effect(vss, eev.low());
        if (!lacksRecourse) {
            return new Figures(optimum, cost, gap, ews, eev, information, gain);
        }
        return new Figures(
                new Interval(optimum.low(), INFINITY),
                point(INFINITY),
                new Interval(0, INFINITY),
                ews,
                eev,
                Double.isNaN(ews.low()) ? information : new Interval(information.low(), INFINITY),
                Double.isFinite(eev.low()) ? new Interval(0, gain.high()) : gain);
    }

    private static Interval effect(Interval difference, double reference) {
        if (Double.isNaN(reference)) {
            return Interval.UNKNOWN;
        }
        return Double.isInfinite(reference)
                ? point(INFINITY)
                : new Interval(
                        Math.max(0, orElse(difference.low(), 0)), Math.max(0, orElse(difference.high(), INFINITY)));
    }

    /** The two means can cross by chance. Keeping both inside stops that from passing for accuracy. */
    private static Interval between(Means below, Means above, double error) {
        double low = orElse(below.lower(error / 2), -INFINITY);
        double high = orElse(above.upper(error / 2), INFINITY);
        return new Interval(Math.min(low, orElse(above.mean(), low)), Math.max(high, orElse(below.mean(), high)));
    }

    /** The batches are alike in size, as Student's limits need, but an infinite loss counts wherever it was seen. */
    private static Interval twoSided(
            List<Observation> all, List<Observation> batches, ToDoubleFunction<Observation> figure, double error) {
        OptionalDouble infinite =
                all.stream().mapToDouble(figure).filter(Double::isInfinite).max();
        return infinite.isPresent()
                ? point(infinite.getAsDouble())
                : Means.of(batches, figure).interval(error);
    }

    private static Interval point(double value) {
        return new Interval(value, value);
    }

    private static double orElse(double value, double unknown) {
        return Double.isNaN(value) ? unknown : value;
    }
}
