package org.recourse.model.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;

class DistributionsTest {
    private static final String MODEL = "param m = 3|stage 1|stage 2|uncertain d[1..2]|var y >= d[1], <= d[2]";

    private Texts texts;

    @BeforeEach
    void start(@TempDir Path directory) {
        texts = new Texts(directory);
    }

    /** The moments are those of the textbook formulas. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            d[i in 1..2] ~ normal(i * m, 2)                 @ 3      @ 4      @ 0
            d ~ lognormal(1, 0.25)                          @ 2.8046 @ 0.5073 @ 0
            d ~ uniform(1, 7)                               @ 4      @ 3      @ 0
            d ~ triangular(0, 3, 12)                        @ 5      @ 6.5    @ 0
            d ~ gamma(3, 2)                                 @ 6      @ 12     @ 0
            d ~ beta(2, 3)                                  @ 0.4    @ 0.04   @ 0
            d ~ poisson(4.5)                                @ 4.5    @ 4.5    @ 0
            d ~ discrete([0, 4], [0.25, 0.75])              @ 3      @ 3      @ 0
            (d[2], d[1]) ~ discrete([[0, 1], [2, 5]])       @ 3      @ 4      @ 1
            d ~ mvnormal([24, 32], [[4, -3], [-3, 9]])      @ 24     @ 4      @ -0.5
            d ~ mvnormal([1, 2], [[1, 2], [2, 4]])          @ 1      @ 1      @ 1
            """)
    void drawsHaveTheRightMoments(String text, double mean, double variance, double correlation) {
        Problem problem = texts.read(MODEL, text);
        int size = 8000;
        for (Sampling.Method method : Sampling.Method.values()) {
            double[][] draws = Texts.values(problem.sample(new Sampling(size, 1, method)));
            double[] first = column(draws, 0);
            assertThat(mean(first)).as("%s", method).isCloseTo(mean, within(4 * Math.sqrt(variance / size)));
            assertThat(covariance(first, first)).as("%s", method).isCloseTo(variance, withinPercentage(9));
            assertThat(correlation(first, column(draws, 1))).as("%s", method).isCloseTo(correlation, within(0.06));
        }
    }

    @ParameterizedTest
    @EnumSource(Sampling.Method.class)
    void twoThreadsDrawTheSameSampleAsOne(Sampling.Method method) {
        Sampling sampling = new Sampling(2000, 7, method);
        Problem problem = texts.read(MODEL, "d ~ normal(0, 1)");
        Scenarios shared = problem.sample(sampling).scenarios();
        double[][] drawn = new double[2000][2];
        IntConsumer everyOther = first ->
                IntStream.iterate(first, at -> at >= 0, at -> at - 2).forEach(at -> shared.values(at, drawn[at]));
        CompletableFuture<Void> other = CompletableFuture.runAsync(() -> everyOther.accept(1999));
        everyOther.accept(1998);
        other.join();
        assertThat(drawn).isDeepEqualTo(Texts.values(problem.sample(sampling)));
    }

    @ParameterizedTest
    @EnumSource(Sampling.Method.class)
    void eachPointIsUniformAndNearbySeedsAreUnrelated(Sampling.Method method) {
        Problem problem = texts.read(MODEL, "d ~ uniform(0, 1)");
        double[][] bySeed = IntStream.range(0, 4001)
                .mapToObj(seed -> Texts.values(problem.sample(new Sampling(3, seed, method)))[1])
                .toArray(double[][]::new);
        double[] first = column(bySeed, 0);
        assertThat(mean(first)).isCloseTo(0.5, within(0.02));
        assertThat(covariance(first, first)).isCloseTo(1 / 12.0, withinPercentage(6));
        assertThat(correlation(first, column(bySeed, 1))).isCloseTo(0, within(0.06));
        assertThat(correlation(Arrays.copyOf(first, 4000), Arrays.copyOfRange(first, 1, 4001)))
                .isCloseTo(0, within(0.06));
    }

    @ParameterizedTest
    @EnumSource(Sampling.Method.class)
    void aSampleNeedNotFitInMemory(Sampling.Method method) {
        double[] last = new double[2];
        texts.read(MODEL, "d ~ uniform(5, 6)")
                .sample(new Sampling(Integer.MAX_VALUE, 1, method))
                .scenarios()
                .values(Integer.MAX_VALUE - 1, last);
        assertThat(Arrays.stream(last)).allMatch(value -> value > 5 && value < 6);
    }

    @Test
    void eachMethodSpreadsItsPointsAsItShould() {
        Problem problem = texts.read(MODEL, "d ~ uniform(0, 1)");
        for (int size : new int[] {1, 2, 7, 64, 1000}) {
            double[][] latin = Texts.values(problem.sample(new Sampling(size, 5, Sampling.Method.LHS)));
            assertThat(Arrays.stream(latin)
                            .map(point -> (int) (point[1] * size))
                            .distinct())
                    .hasSize(size);
        }
        double[][] pair = Texts.values(problem.sample(new Sampling(2, 5, Sampling.Method.ANTITHETIC)));
        assertThat(pair[0][1] + pair[1][1]).isEqualTo(1);
        double[][] net = Texts.values(problem.sample(new Sampling(256, 5, Sampling.Method.SOBOL)));
        for (int bits = 0; bits <= 8; bits++) {
            int across = 1 << bits;
            assertThat(Arrays.stream(net)
                            .map(point -> List.of((int) (point[0] * across), (int) (point[1] * 256 / across)))
                            .distinct())
                    .hasSize(256);
        }
    }

    @Test
    void sobolStratifiesDimensionsPastItsTable() {
        Problem problem =
                texts.read("stage 1|stage 2|uncertain d[1..1002]|var y[i in 1..1002] <= d[i]", "d ~ uniform(0, 8)");
        double[][] points = Texts.values(problem.sample(new Sampling(8, 1, Sampling.Method.SOBOL)));
        for (int dimension = 0; dimension < 1002; dimension++) {
            assertThat(Arrays.stream(column(points, dimension)).map(Math::floor).distinct())
                    .hasSize(8);
        }
    }

    private static double[] column(double[][] rows, int column) {
        return Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    private static double covariance(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                                .mapToDouble(at -> first[at] * second[at])
                                .sum()
                        / first.length
                - mean(first) * mean(second);
    }

    private static double correlation(double[] first, double[] second) {
        return covariance(first, second) / Math.sqrt(covariance(first, first) * covariance(second, second));
    }
}
