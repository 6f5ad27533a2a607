package org.recourse.api.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;

class ChoiceTest {
    private static final Option<Integer> SIZE = Option.integer("size", 1, 10, "How many.");
    private static final Option<Double> SHARE =
            Option.real("share", 0, 1, "How much.").withDefault(0.5);

    private static final Plugin PLUGIN = new Plugin() {
        @Override
        public String name() {
            return "example";
        }

        @Override
        public String summary() {
            return "An example.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(SIZE, SHARE);
        }
    };

    @Test
    void readsAndWritesNestedChoices() {
        String text = "hybrid:initial=none,final=(cluster:rule=kmedoids,k=20)";
        Choice choice = Choice.parse(text);
        assertThat(choice.options()).isEqualTo(Map.of("initial", "none", "final", "cluster:rule=kmedoids,k=20"));
        assertThat(choice).hasToString(text);
    }

    @Test
    void forgivesCaseAndSpaces() {
        assertThat(Choice.parse(" Partial: Size = 3 ")).hasToString("partial:size=3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {":a=1|no name", "x:a|no value", "x:a=1,a=2|twice", "x:a=(y|parentheses", "x:a=)(|parentheses"})
    void explainsAMalformedChoice(String text, String cause) {
        assertThatThrownBy(() -> Choice.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void reportsDefaultsAndWhatThePluginChose() {
        Selection<Plugin> selection = new Selection<>(PLUGIN, Options.of(PLUGIN, Map.of()));
        assertThat(selection.options().getOrChoose(SIZE, 4)).isEqualTo(4);
        assertThat(selection.toChoice()).hasToString("example:size=4,share=0.5");
        assertThat(Options.of(PLUGIN, Map.of("size", "7")).getOrChoose(SIZE, 4)).isEqualTo(7);
    }

    @Test
    void namesADefaultOutsideItsDeclaration() {
        assertThatThrownBy(() -> Options.of(PLUGIN, Map.of()).getOrChoose(SIZE, 11))
                .hasMessageContainingAll("default of size is 11", "1 to 10");
    }

    @ParameterizedTest
    @CsvSource({"size,11,1 to 10", "size,2.5,whole", "share,1,below 1", "share,NaN,above 0", "sise,1,'size, share'"})
    void refusesAValueOutsideItsDeclaration(String key, String value, String remedy) {
        assertThatThrownBy(() -> Options.of(PLUGIN, Map.of(key, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }
}
