package org.recourse.model.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Sampling;

/** Numbers too large for a solver, and probabilities whose sum misses 1. */
class ExtremeNumbersTest {
    private static final String MODEL = """
            param room = 1e30
            param price[1..2] = 3
            stage 1
              var x <= room
              minimize 2 * x
            stage 2
              uncertain rate, cap
              var y <= cap
              minimize price[2] * y + 8
              first: y >= 1
              link: rate * x + y <= cap
            """;

    private Texts texts;

    @BeforeEach
    void start(@TempDir Path directory) {
        texts = new Texts(directory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            rate,cap|1,1e300||1e300,1e305                            @ s.csv:4
            rate,cap|-1e50,5                                         @ s.csv:2
            cap ~ discrete([1e30])|rate ~ discrete([1, 1e300])       @ d.dist:2
            rate ~ discrete([1e300, 1])|cap ~ discrete([4, 5])       @ d.dist:1
            cap ~ discrete([4])|rate ~ normal(1e55, 1)               @ d.dist:2
            """)
    void aHugeOutcomeIsTracedToItsLine(String data, String place) {
        assertThatThrownBy(() -> Texts.values(texts.read(MODEL, data).sample(Sampling.random(50, 1))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "m.sp:11: Scenario", "coefficient of 'x' in 'link'", "'rate' is ", place + ".", "below 1e50")
                .hasMessageNotContaining("'cap'");
    }

    @Test
    void aHugeParameterIsTracedToItsSource() {
        Source source = texts.model(MODEL).with(Source.Part.SCENARIOS, texts.write("s.csv", "rate,cap|1,2"));
        assertThatThrownBy(() -> texts.read(source.withParameter("price[2]", "1e50")))
                .hasMessageContainingAll(
                        "m.sp:9: The model makes the cost of 'y' 1e50", "'price[2]' is 1e50, from --param.")
                .hasMessageNotContaining("room");
        String table = texts.write("p.csv", "i,price|1,4|2,-1e300").toString();
        assertThatThrownBy(() -> texts.read(source.withParameter("price", table)))
                .hasMessageContainingAll("m.sp:9: ", "'price[2]' is -1e300", "p.csv:3.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            minimize 1e50 * x                    @ m.sp:3: The model makes the cost of 'x' 1e50
            a: x <= 1|b: 1e42 * (1e8 * x) <= 1   @ m.sp:4: The model makes the coefficient of 'x' in 'b' 1e50
            """)
    void aHugeNumberInTheModelIsRefused(String lines, String cause) {
        assertThatThrownBy(() -> texts.read("stage 1|var x|" + lines, "")).hasMessageContaining(cause);
    }

    @Test
    void hugeLimitsAndHugeNumbersThatCancelAreKept() {
        assertThat(Texts.algebra(texts.read(MODEL, "rate,cap|9e49,1e300")))
                .contains("link: 9e49x 1y <=1e300", "x <=1e30", "y <=1e300");
        assertThat(Texts.algebra(texts.read("param m = 2 ^ 200|stage 1|var x|minimize m * x / m", "")))
                .endsWith(" 1x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            rescale    @ s.csv  @ probability,rate,cap|1,1,1|3,2,2                               @ 2x 3y 8
            as-written @ s.csv  @ probability,rate,cap|.125,1,1|.375,2,2                         @ 2x 1.5y 4
            rescale    @ d.dist @ rate ~ discrete([1, 2], [1, 3])|cap ~ discrete([1])            @ 2x 3y 8
            as-written @ d.dist @ rate ~ discrete([1, 2], [.125, .375])|cap ~ discrete([1], [.5]) @ 2x 0.75y 2
            """)
    void theUserChoosesWhatASumThatMissesOneMeans(String rule, String file, String data, String objective) {
        Source.Part part = file.endsWith(".csv") ? Source.Part.SCENARIOS : Source.Part.DISTRIBUTION;
        Source source = texts.model(MODEL).with(part, texts.write(file, data));
        assertThatThrownBy(() -> texts.read(source)).isInstanceOf(InputException.class);
        Problem problem = texts.read(source.withOption("probabilities", rule));
        assertThat(Texts.algebra(problem)).contains(" " + objective + ";");
        assertThat(problem.enumerate().scenarios().probability(1)).isEqualTo(0.75);
        assertThat(texts.warnings.get(0)).contains(file + ":1: The probabilities of");
    }
}
