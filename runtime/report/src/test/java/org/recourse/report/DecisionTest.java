package org.recourse.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.internal.outline.Labels;

class DecisionTest {
    private final Map<String, Double> values = new LinkedHashMap<>();
    private Labels labels = Labels.NONE;

    @Test
    void aScheduleIsAGridWithTimeAcrossWhicheverIndexItIs() {
        for (int hour = 1; hour <= 3; hour++) {
            values.put("on[" + hour + ",coal]", 1.0);
            values.put("on[" + hour + ",gas]", hour == 2 ? 1.0 : 0.0);
        }
        assertThat(cards("on").replaceAll("<[^>]*>", " ").replaceAll("\\s+", " "))
                .contains("1 2 3 coal ✓ ✓ ✓ gas · ✓ ·");
    }

    @Test
    void aSparsePlanIsAGridInTheOrderOfItsSetsUnderItsLabel() {
        List<String> shops = IntStream.range(0, 40).mapToObj(k -> "s" + k).toList();
        labels = new Labels(
                "",
                Map.of("order", "<Orders>"),
                Map.of("order", "cases"),
                List.of(shops, List.of("mon", "wed", "fri", "a", "b", "c")),
                Labels.NONE.members(),
                Map.of());
        for (int k = 39; k >= 0; k--) {
            values.put(
                    "order[s" + k + ","
                            + List.of("fri", "mon", "wed", "c", "b", "a").get(k % 6) + "]",
                    k < 3 ? k + 1.0 : 0);
        }
        assertThat(cards("none").replaceAll("<[^>]*>", " ").replaceAll("\\s+", " "))
                .contains("&lt;Orders&gt; (cases): from 1 to 3 for 3 of 40", "mon wed fri a b c s0 1 s1 2 s2 3 s3 0");
    }

    @Test
    void choicesAreAListOnlyIfTheModelMakesThemYesOrNo() {
        values.put("open[north]", 1.0);
        values.put("open[south]", 0.0);
        values.put("open[east]", 1.0);
        assertThat(cards("open"))
                .contains("yes for north and east; no for south", "<th>east</th><td>✓ yes", "<th>south</th><td>no")
                .doesNotContain("data-chart");
        assertThat(cards("none")).contains("1 for north and east; 0 for south", "data-chart");
    }

    @Test
    void helpersAreNotShownButSmallValuesAre() {
        values.put("make[a]", 170.0);
        values.put("make[b]", 2e-12);
        values.put("_max.1", 333.0);
        values.put("_abs.2", 333.0);
        assertThat(cards("none")).contains("170 for a and 2e−12 for b").doesNotContain("_", "333");
    }

    @Test
    void namesThatDifferOnlyInTheirBracketsStayApart() {
        values.put("x[a]", 1.0);
        values.put("x(a)", 2.0);
        assertThat(cards("none")).contains("x[a]:</strong> 1", "x(a):</strong> 2");
    }

    @Test
    void namesThatAllLookLikeHelpersAreTheUsersOwn() {
        values.put("_svar[1]", 3.0);
        values.put("_svar[2]", 4.0);
        assertThat(cards("none")).contains("_svar:</strong> 3 for 1 and 4 for 2");
    }

    @Test
    void anIndexThatNeverVariesGoesIntoTheName() {
        values.put("level[1,upper]", 500.0);
        values.put("level[1,lower]", 150.0);
        values.put("missed[1]", 2.0);
        assertThat(cards("none"))
                .contains("level[1, …]:</strong> 500 for upper and 150 for lower", "missed[1]:</strong> 2");
    }

    @Test
    void aLargeSparseFamilyListsItsLargestValuesAndSaysWhatIsLeftOut() {
        for (int arc = 0; arc < 3000; arc++) {
            values.put("flow[n" + arc + ",n" + (arc + 1) + "]", arc % 2 == 0 ? 0.0 : arc);
        }
        String cards = cards("none");
        assertThat(cards).contains("1,500 of 3,000 are not 0", "Only the largest 1,000", "<table><tr><th>n2999, n3000");
        assertThat(cards.split("<tr>")).hasSize(1 + Decision.MOST_LISTED);
    }

    @Property(seed = "16", tries = 100)
    void everyValueIsShownAndStaysTextWhateverItsName(
            @ForAll @Size(min = 1, max = 12)
                    List<@Chars({'1', '2', ',', '<', ']', '(', '"'}) @StringLength(max = 3) String> keys) {
        Map<String, Double> decision = new LinkedHashMap<>();
        keys.forEach(key -> decision.putIfAbsent("<q>[" + key + "]", 7001.0 + decision.size()));
        Page page = new Page(Subject.named(""), "");
        Decision shown = new Decision(decision, Optional.empty(), Labels.NONE);
        shown.tell(page.lead(""), "");
        shown.show(page);
        String cards = page.cards();
        assertThat(cards).doesNotContain("<q>");
        decision.values().forEach(value -> assertThat(cards).contains("7,0%02d".formatted(Math.round(value) - 7000)));
    }

    private String cards(String binary) {
        List<String> names = List.copyOf(values.keySet());
        LinearProgram.Builder linear = LinearProgram.builder().names(names::get, row -> "row");
        names.forEach(name -> linear.integer(linear.addColumn(0, 0, 1), name.startsWith(binary)));
        Decision decision = new Decision(values, Optional.of(Core.deterministic("test", linear.build())), labels);
        Page page = new Page(Subject.named("").withLabels(labels), "");
        decision.tell(page.lead(""), "");
        decision.show(page);
        return page.cards();
    }
}
