package org.recourse.policy.regularization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BoxShapeTest {
    @Test
    void sidesFollowTheSizesOfTheStartAndLeaveRoomAtZero() {
        // The typical size is 100, so each side gets 30 more.
        assertThat(new BoxShape(new double[] {-170, 30, 0}).radii(20))
                .containsExactly(new double[] {20, 6, 3}, within(1e-12));
    }

    @Test
    void aSideGrowsWhileStepsRunIntoItAndShrinksWhenTheySwing() {
        BoxShape shape = new BoxShape(new double[] {5, 5, 5});
        shape.follow(new double[] {-1, 1, 0.5});
        shape.follow(new double[] {-1, -1, 0.5});
        assertThat(shape.radii(1)).containsExactly(new double[] {1.5, 0.6, 1}, within(1e-12));

        for (int step = 0; step < 100; step++) {
            shape.follow(new double[] {-1, step % 2 == 0 ? 1 : -1, 0});
        }
        assertThat(shape.radii(1)).containsExactly(16, 1.0 / 16, 1);
    }
}
