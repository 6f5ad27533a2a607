package org.recourse.model.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @ParameterizedTest
    @CsvSource({
        "1.5D2, 150",
        "1d-2, 0.01",
        "+.5, 0.5",
        "-16., -16",
        ".150000E+02, 15",
        "-Inf, -Infinity",
        "1e999, Infinity",
        "INFINITY, Infinity",
        "1e-99999999999, 0",
        "9007199254740993, 9007199254740992"
    })
    void readsWhatFilesHave(String text, double expected) {
        assertThat(parse(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1,5", "NaN", "0x10", "1f", "1d", "--1", "1e2x"})
    void refusesTheRest(String text) {
        assertThat(parse(text)).isNaN();
    }

    @Property(tries = 2000, seed = "1")
    void agreesWithTheJdk(
            @ForAll long digits,
            @ForAll @IntRange(max = 20) int scale,
            @ForAll @IntRange(min = -30, max = 30) int exponent) {
        String text = BigDecimal.valueOf(digits, scale).toPlainString() + "e" + exponent;
        assertThat(parse(text)).isEqualTo(Double.parseDouble(text));
    }

    @Test
    void writesEveryDigit() {
        new SplittableRandom(1)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value ->
                        assertThat(Double.parseDouble(Decimals.format(value))).isEqualTo(value));
        assertThat(Decimals.format(-3.0)).isEqualTo("-3");
        assertThat(Decimals.format(1e-7)).isEqualTo("1e-7");
    }

    private static double parse(String text) {
        return Decimals.parse(("7" + text + "7").getBytes(StandardCharsets.UTF_8), 1, text.length() + 1);
    }
}
