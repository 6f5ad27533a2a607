package org.recourse.model.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;

class SobolSequenceTest {
    @Test
    void agreesWithCommonsMath() {
        SobolSequenceGenerator reference = new SobolSequenceGenerator(SobolSequence.DIMENSIONS);
        for (int index : new int[] {0, 1, 2, 3, 100, 65_537, 123_456_789, Integer.MAX_VALUE - 1}) {
            double[] point = new double[SobolSequence.DIMENSIONS];
            Arrays.setAll(
                    point, dimension -> Integer.toUnsignedLong(SobolSequence.coordinate(index, dimension)) * 0x1p-32);
            assertThat(point).isEqualTo(reference.skipTo(index));
        }
    }
}
