package org.recourse.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Breakdown;
import org.recourse.api.OutOfSample;
import org.recourse.api.Result;
import org.recourse.internal.results.Sensitivities;

/**
 * What a solve's report shows besides its result.
 *
 * @param beyond how a sample's decision does out of sample
 * @param hasDuals whether the first stage's duals are wanted
 */
public record Additions(Optional<OutOfSample> beyond, boolean hasDuals, Optional<Breakdown> breakdown) {
    static final Additions NONE = new Additions(Optional.empty(), false, Optional.empty());

    void show(Page page, Result result) {
        breakdown.ifPresent(figures -> {
            Map<String, Double> stages = new LinkedHashMap<>();
            figures.stageCosts()
                    .forEach(cost -> stages.put(
                            Words.axis(page.labels, "Stage " + (stages.size() + 1) + "'s " + Words.noun(result)),
                            cost));
            stages.putAll(figures.formulas());
            table(page, "What it is made of", "These are expected values.", stages);
        });
        String fixed = result.program().core().hasIntegersFrom(0)
                ? " The whole-number variables are held at their values, so a limit on those alone shows 0"
                        + " even if it binds."
                : "";
        table(
                page,
                "Shadow prices",
                "Each is what one unit more on a limit adds to the " + Words.axis(page.labels, Words.measure(result))
                        + "." + fixed,
                hasDuals ? Sensitivities.shown(Sensitivities.duals(result)) : Map.of());
    }

    private static void table(Page page, String heading, String howToRead, Map<String, Double> values) {
        List<List<String>> rows = values.entrySet().stream()
                .filter(value -> !value.getValue().isNaN())
                .limit(Decision.MOST_LISTED)
                .map(value -> List.of(page.labels.caption(value.getKey()), Numbers.of(value.getValue())))
                .toList();
        if (!rows.isEmpty()) {
            page.section(heading, howToRead).table(List.of(), rows);
        }
    }
}
