package org.recourse.model.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.model.Fixtures;

class SamplingTest {
    private static final String MIXED = "INDEP; RHS E 1 .5; RHS E 2 .5;INDEP GAMMA; RHS D 2 3";

    private Fixtures files;

    @BeforeEach
    void start(@TempDir Path directory) {
        files = new Fixtures(directory);
    }

    /** The lognormal has the mean exp(1 + 0.25/2) and the variance (exp(0.25) - 1) exp(2 + 0.25). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INDEP NORMAL; RHS D 5 4                                    | 5      | 4
            INDEP NORMAL ADD; RHS D 5 TWO 4                            | 11     | 4
            INDEP UNIFORM; RHS D 1 7                                   | 4      | 3
            INDEP UNIFORM MULTIPLY; RHS D 0 1                          | 3      | 3
            INDEP GAMMA; RHS D 2 3                                     | 6      | 12
            INDEP BETA; RHS D 2 3                                      | 0.4    | 0.04
            INDEP LOGNORM; RHS D 1 0.25                                | 3.0802 | 2.6948
            INDEP; RHS D 1e9 0; RHS D 0 .25; RHS D 4 .75; RHS D 1e9 0  | 3      | 3
            SCENARIOS; SC A ROOT .25; RHS D 2; SC B ROOT .75           | 5      | 3
            """)
    void drawsHaveTheRightMoments(String lines, double mean, double variance) {
        double[] draws = entry(sample(lines, 20_000, 1), 0);
        assertThat(Arrays.stream(draws).average().orElseThrow())
                .isCloseTo(mean, within(4 * Math.sqrt(variance / draws.length)));
        assertThat(covariance(draws, draws)).isCloseTo(variance, withinPercentage(6));
    }

    @Test
    void entriesNeighboursAndSeedsAreUncorrelated() {
        String lines = "INDEP NORMAL; RHS D 0 1; Y OBJ 0 1";
        Program program = sample(lines, 20_000, 1);
        double[] draws = entry(program, 0);
        double[] later = Arrays.copyOfRange(draws, 1, draws.length);
        double[] ofNextSeed = entry(sample(lines, 20_000, 2), 0);
        double limit = 4 / Math.sqrt(draws.length);
        assertThat(covariance(draws, entry(program, 1))).isCloseTo(0, within(limit));
        assertThat(covariance(later, draws)).isCloseTo(0, within(limit));
        assertThat(covariance(draws, ofNextSeed)).isCloseTo(0, within(limit));
        assertThat(covariance(later, ofNextSeed)).isCloseTo(0, within(limit));
    }

    @Test
    void aScenarioDependsOnTheSeedAndItsNumberAlone() {
        double[] serial = entry(sample(MIXED, 500, 7), 1);
        Program larger = sample(MIXED, 1000, 7);
        for (int pass = 0; pass < 2; pass++) {
            double[] parallel = IntStream.range(0, 500)
                    .parallel()
                    .mapToDouble(scenario -> value(larger, scenario, 1))
                    .toArray();
            assertThat(parallel).isEqualTo(serial);
        }
        assertThat(larger.scenarios().probability(3)).isEqualTo(0.001);
    }

    @Test
    void aSampleNeedNotFitInMemory() {
        Program huge = sample(MIXED, Integer.MAX_VALUE, 7);
        assertThat(value(huge, Integer.MAX_VALUE - 1, 1)).isPositive().isEqualTo(value(huge, Integer.MAX_VALUE - 1, 1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "INDEP NORMAL; RHS D 0 1; Z OBJ 0 THREE 1",
                "BLOCKS; BL A TWO .5; RHS D 1; BL A TWO .5; RHS D 2; BL B THREE .5; Z OBJ 1; BL B THREE .5; Z OBJ 2",
                "SCENARIOS; SC A ROOT .25 TWO; RHS D 1; Z OBJ 1; SC B A .25 THREE; Z OBJ 2;"
                        + " SC C ROOT .25 TWO; RHS D 2; Z OBJ 3; SC D C .25 THREE; Z OBJ 4"
            })
    void threeStagesAreSampledIntoATree(String lines) {
        Program tree = files.readStoch(Fixtures.THREE_PERIODS, lines).sample(new Sampling(4, 1, Sampling.Method.LHS));
        assertThat(tree.scenarios().count()).isEqualTo(16);
        for (int scenario = 0; scenario < 16; scenario++) {
            int leader = scenario / 4 * 4;
            assertThat(tree.scenarios().leader(scenario, 1)).isEqualTo(leader);
            assertThat(value(tree, scenario, 0)).isEqualTo(value(tree, leader, 0));
            assertThat(Arrays.stream(entry(tree, 1), leader, leader + 4).distinct())
                    .hasSizeGreaterThan(1);
        }
    }

    private Program sample(String lines, int size, long seed) {
        return files.readStoch(Fixtures.TIME, lines).sample(Sampling.random(size, seed));
    }

    private static double value(Program program, int scenario, int entry) {
        double[] values = new double[program.core().entries().size()];
        program.scenarios().values(scenario, values);
        return values[entry];
    }

    private static double[] entry(Program program, int entry) {
        return IntStream.range(0, program.scenarios().count())
                .mapToDouble(scenario -> value(program, scenario, entry))
                .toArray();
    }

    private static double covariance(double[] first, double[] second) {
        double firstMean = Arrays.stream(first).average().orElseThrow();
        double secondMean = Arrays.stream(second).average().orElseThrow();
        return IntStream.range(0, first.length)
                .mapToDouble(at -> (first[at] - firstMean) * (second[at] - secondMean))
                .average()
                .orElseThrow();
    }
}
