package org.recourse.model.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.InputException;
import org.recourse.model.Fixtures;

class TextInputTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void decodesPlainAndGzipped(String encoding, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\ufeff" : "") + "NAME\n café – 5 €\n").getBytes(Charset.forName(encoding));
        assertThat(lines(bytes)).containsExactly("NAME", " café – 5 €");
        assertThat(lines(Fixtures.gzip(bytes))).containsExactly("NAME", " café – 5 €");
    }

    @Test
    void acceptsEveryLineEnd() {
        assertThat(lines("a\nb\r\nc\rd\r\r\n\ne".getBytes(StandardCharsets.UTF_8)))
                .containsExactly("a", "b", "c", "d", "", "", "e");
        assertThat(lines(new byte[0])).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void keepsLinesAndCharactersWholeAcrossBuffers(String encoding) {
        for (int length = 65_532; length < 65_538; length++) {
            String first = "x".repeat(length);
            byte[] bytes = (first + "\r\n😀\r\n" + first + first).getBytes(Charset.forName(encoding));
            assertThat(lines(bytes)).containsExactly(first, "😀", first + first);
        }
    }

    @Test
    void refusesBrokenGzip() throws IOException {
        byte[] packed = Fixtures.gzip("one\ntwo\n".getBytes(StandardCharsets.UTF_8));
        for (int length = 2; length < packed.length; length++) {
            byte[] cut = Arrays.copyOf(packed, length);
            assertThatThrownBy(() -> lines(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageMatching(".*text:\\d: The gzip data is truncated.*");
        }
        packed[packed.length - 6] ^= 1;
        assertThatThrownBy(() -> lines(packed)).hasMessageContaining("The gzip data is damaged");
    }

    @Test
    void refusesWhatIsNotLinesOfText() {
        assertThatThrownBy(() -> lines(new byte[] {'a', '\n', 'b', 0}))
                .hasMessageContaining("text:2: This is not text");
        assertThatThrownBy(() -> lines("x".repeat(1 << 21).getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("text:1: The line reaches the limit of 1 MiB");
    }

    @Test
    void limitsWarningsByTopic() {
        List<String> warnings = new ArrayList<>();
        try (TextInput input = TextInput.open(new Fixtures(directory).write("text", ""), warnings::add)) {
            IntStream.rangeClosed(1, 50).forEach(line -> input.warn("noise", line, "Noise."));
            input.warn("other", 51, "Bell \u0007.");
        }
        assertThat(warnings).hasSize(7);
        assertThat(warnings.get(5)).endsWith("text:6: More warnings about noise are not shown.");
        assertThat(warnings.get(6)).endsWith("text:51: Bell \\u0007.");
    }

    private List<String> lines(byte[] bytes) {
        List<String> lines = new ArrayList<>();
        try (TextInput input = TextInput.open(new Fixtures(directory).write("text", bytes), warning -> {})) {
            while (input.next()) {
                lines.add(input.text());
            }
        }
        return lines;
    }
}
