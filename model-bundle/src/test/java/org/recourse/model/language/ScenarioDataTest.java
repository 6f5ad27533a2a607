package org.recourse.model.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;

class ScenarioDataTest {
    private static final String MODEL = "set C = {blé}|stage 1|stage 2|uncertain d, f[C, 1]|var y >= d, <= f[blé, 1]";
    private static final String THREE_STAGES = "stage 1|stage 2|uncertain a|var x <= a|stage 3|uncertain b|var y <= b";

    private Texts texts;

    @BeforeEach
    void start(@TempDir Path directory) {
        texts = new Texts(directory);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scenario,probability,d,f[blé,1]|wet,0.25,1.5,2000|dry,0.75,-3,4",
                "Scenario;Probability;D;F[BLÉ,1]|wet;0,25;1,5;2.000|dry;0,75;-3;4",
                "Harvest plan, 2024||f[blé, 1]\td\tprobability\tscenario|2000\t1.5\t25%\twet|\t\t\t|4\t-3\t75%\tdry||",
                "sep=;|\"d\";\"f[blé,1]\";\"scenario\";\"probability\"|\"1.5\";\"2,000\";\"wet\";1/4|-3;4;dry;3/4",
                "scenario , probability , d , \"f[blé,1]\",,|wet , .25 , \"1,5\" , 2e3,,|dry , .75 , -3 , 4,,"
            })
    void spreadsheetsGiveTheCleanAnswer(String text) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                String mark = encoding.equals("UTF-8") ? "\ufeff" : "";
                Path model = Files.writeString(
                        texts.write("m.sp", ""), mark + MODEL.replace("|", lineEnd), Charset.forName(encoding));
                Path data = Files.writeString(
                        texts.write("s.csv", ""), mark + text.replace("|", lineEnd), Charset.forName(encoding));
                Program program = texts.read(Source.of(model).with(Source.Part.SCENARIOS, data))
                        .enumerate();
                assertThat(Texts.values(program)).isDeepEqualTo(new double[][] {{1.5, 2000}, {-3, 4}});
                assertThat(program.scenarios().name(1)).isEqualTo("dry");
                assertThat(program.scenarios().probability(1)).isEqualTo(0.75);
            }
        }
        assertThat(texts.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            d;f[blé,1]|1.250;2                    @ s.csv:2: '1.250' is ambiguous
            d,f[blé,1]|1,                         @ s.csv:2: The cell for 'f[blé,1]' is empty
            d,D,f[blé,1]|1,2,3                    @ s.csv:1: Two columns give 'd'
            d,f[ble,1]|1,2                        @ A column has a heading like it. Did you mean 'f[ble,1]'?
            prob,d,f[blé,1]|1,2,3                 @ s.csv:1: The column 'prob' is ambiguous
            probability,d,f[blé,1]|.5,2,3|.4,2,3  @ s.csv:1: The probabilities of the scenarios add up to 0.9
            scenario,d,f[blé,1]|a,2,3|Total,2,3   @ s.csv:3: The row 'Total' looks like a sum
            scenario,d,f[blé,1]|a,2,3|a,2,3       @ s.csv:3: An earlier scenario is named 'a'
            d,f[blé,1]                            @ s.csv:1: There is no scenario
            1,2|3,4                               @ s.csv:1: No column is headed by an uncertain value
            d ~ normal(0, 1)                      @ m.sp:4: The uncertain value 'f[blé,1]' has no data
            d ~ normall(0, 1)                     @ d.dist:1: Expected a distribution with its arguments. Did you mean
            d ~ normal(0, -1)                     @ d.dist:1: The standard deviation -1.0 is negative
            d ~ normal(0)                         @ d.dist:1: The number of arguments is wrong. Write normal(mean, sd)
            y ~ poisson(1)                        @ d.dist:1: 'y' is not an uncertain value
            d ~ poisson(1)|d ~ poisson(2)         @ d.dist:2: 'd' has a distribution on line 1 already
            (d, f) ~ mvnormal([0,0], [[1,2],[2,1]]) @ d.dist:1: The covariance is not positive semidefinite
            (d, f) ~ mvnormal([0,0], [[1,0],[1,1]]) @ d.dist:1: The covariance in row 2, column 1 differs
            (d, f) ~ discrete([[1, 2], [3]])      @ d.dist:1: This outcome has 1 numbers for 2
            """)
    void faultsAreNamed(String data, String message) {
        assertThatThrownBy(() -> texts.read(MODEL, data))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void repairsAreReported() {
        Program program = texts.read(MODEL, "probability,d,f[blé,1],note|.333,1,1,x|.666,2,2,y")
                .enumerate();
        assertThat(program.scenarios().probability(0)).isCloseTo(1 / 3.0, within(1e-15));
        assertThat(String.join("|", texts.warnings)).contains("not used: 'note'", "s.csv:1: The probabilities");
    }

    @Test
    void aScenarioThatBreaksTheArithmeticIsNamed() {
        assertThatThrownBy(() -> texts.read(MODEL + "|c: y / d <= 1", "scenario,d,f[blé,1]|a,1,1|b,0,1"))
                .hasMessageContaining("m.sp:6: Scenario 'b' makes the coefficient of 'y' in 'c' infinite");
    }

    @Test
    void pathsThatAgreeShareANode() {
        Scenarios tree = texts.read(THREE_STAGES, "a,b|1,5|2,5|1.0,6|2,7|3,7")
                .enumerate()
                .scenarios();
        assertThat(IntStream.range(0, 5).map(scenario -> tree.leader(scenario, 1)))
                .containsExactly(0, 1, 0, 1, 4);
        assertThat(IntStream.range(0, 5).map(scenario -> tree.leader(scenario, 2)))
                .containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void independentStagesMultiply() {
        Program tree = texts.read(THREE_STAGES, "b ~ discrete([5, 6])|a ~ discrete([1, 2], [1/4, 3/4])")
                .enumerate();
        assertThat(Texts.values(tree)).isDeepEqualTo(new double[][] {{1, 5}, {1, 6}, {2, 5}, {2, 6}});
        assertThat(IntStream.range(0, 4).map(scenario -> tree.scenarios().leader(scenario, 1)))
                .containsExactly(0, 0, 2, 2);
        assertThat(tree.scenarios().probability(3)).isEqualTo(0.375);
    }

    /** Given a, the mean of b is 2a in each case, and its variance is 1. */
    @ParameterizedTest
    @ValueSource(strings = {"(b, a) ~ mvnormal([0, 0], [[5, 2], [2, 1]])", "a,b|1,1|1,3|-2,-5|-2,-3"})
    void laterStagesAreDrawnGivenTheEarlier(String data) {
        int size = 100;
        double[][] values =
                Texts.values(texts.read(THREE_STAGES, data).sample(new Sampling(size, 3, Sampling.Method.LHS)));
        assertThat(values).hasNumberOfRows(size * size);
        for (int leader = 0; leader < values.length; leader += size) {
            List<double[]> node = Arrays.asList(values).subList(leader, leader + size);
            double known = values[leader][0];
            double[] surprises =
                    node.stream().mapToDouble(path -> path[1] - 2 * known).toArray();
            assertThat(node).allMatch(path -> path[0] == known);
            assertThat(Arrays.stream(surprises).sum() / size).isCloseTo(0, within(0.05));
            assertThat(Arrays.stream(surprises).map(value -> value * value).sum() / size)
                    .isCloseTo(1, within(0.25));
        }
    }

    @Test
    void aTreeThatIsTooLargeIsRefused() {
        assertThatThrownBy(
                        () -> texts.read(THREE_STAGES, "(a, b) ~ normal(0, 1)").sample(Sampling.random(100_000, 1)))
                .hasMessageContaining("Use --samples 3162 or less");
    }
}
