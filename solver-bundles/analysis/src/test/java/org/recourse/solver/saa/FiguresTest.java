package org.recourse.solver.saa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recourse.api.estimation.Interval;
import org.recourse.api.estimation.SamplingPlan;

/** The quantiles are those of a printed table of Student's distribution. */
class FiguresTest {
    private static final double T_2_975 = 4.303;
    private static final double T_2_95 = 2.920;
    private static final double T_3_975 = 3.182;

    // The bounds have mean 100 and standard deviation 10. The gaps are 1, 2 and 3.
    private final List<Observation> solved =
            List.of(sample(90, 91, 70, 100), sample(100, 102, 79, 111), sample(110, 113, 88, 122));
    // The candidate's costs have mean 103 and standard deviation 2.
    private final List<Observation> batches =
            List.of(sample(0, 102, 80, 110), sample(0, 102, 80, 110), sample(0, 102, 80, 110), sample(0, 106, 82, 116));

    @Test
    void eachSideOfTheOptimumGetsHalfTheError() {
        Interval optimum = Figures.estimated(solved, batches, 0.05).optimum();
        assertThat(optimum.low()).isCloseTo(100 - T_2_975 * 10 / Math.sqrt(3), within(0.005));
        assertThat(optimum.high()).isCloseTo(103 + T_3_975, within(0.005));
    }

    @Test
    void differencesArePaired() {
        Figures figures = Figures.estimated(solved, batches, 0.05);
        assertThat(figures.gap().high()).isCloseTo(2 + T_2_95 / Math.sqrt(3), within(0.005));
        assertThat(figures.evpi().low()).isCloseTo(21 - T_2_975 / Math.sqrt(3), within(0.005));
        assertThat(figures.evpi().high()).isCloseTo(22.5 + T_3_975 / 2, within(0.005));
        assertThat(figures.vss().low()).isCloseTo(8.5 - T_3_975 / 2, within(0.005));
        assertThat(figures.vss().high()).isCloseTo(11 + T_2_975 / Math.sqrt(3), within(0.005));
    }

    @Test
    void anUnboundedInstanceLeavesNoOptimisticEnd() {
        List<Observation> open =
                List.of(solved.get(0), sample(Double.NEGATIVE_INFINITY, 100, Double.NEGATIVE_INFINITY, 110));
        Figures figures = Figures.estimated(open, batches, 0.05);
        assertThat(figures.optimum().low()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(figures.optimum().high()).isCloseTo(103 + T_3_975, within(0.005));
    }

    @Test
    void theRoundsThatMayEndTheMethodShareTheErrorProbability() {
        Schedule schedule = new Schedule(SamplingPlan.defaults(), 6);
        Interval tight = new Interval(100, 100.1);
        assertThat(schedule.accepts(tight)).as("a round that was not staked").isFalse();
        double spent = 0;
        while (!schedule.isLast()) {
            schedule.advance(error -> tight);
            assertThat(schedule.accepts(tight)).isTrue();
            spent += schedule.error();
        }
        assertThat(spent).isCloseTo(0.05, within(1e-12));
    }

    private static Observation sample(double bound, double candidate, double waitAndSee, double meanDecision) {
        return new Observation(bound, candidate, waitAndSee, meanDecision, List.of());
    }
}
