package org.recourse.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Breakdown;
import org.recourse.api.OutOfSample;
import org.recourse.api.Result;
import org.recourse.internal.results.Sensitivities;

/**
 * What a result adds on request, as people and scripts read it.
 *
 * @param withDuals the result whose duals and reduced costs are wanted
 */
record Details(Optional<Result> withDuals, Optional<Breakdown> breakdown, Optional<OutOfSample> fresh)
        implements Json.Members {
    static final Details NONE = new Details(Optional.empty(), Optional.empty(), Optional.empty());

    Details with(Optional<OutOfSample> draws) {
        return new Details(withDuals, breakdown, draws);
    }

    List<String> lines() {
        List<List<String>> sections = new ArrayList<>();
        withDuals.ifPresent(result -> {
            String how = result.program().core().hasIntegersFrom(0) ? ", with the integers fixed" : "";
            sections.add(ResultSummary.values("duals" + how, Sensitivities.shown(Sensitivities.duals(result))));
            sections.add(ResultSummary.values(
                    "reduced costs" + how, Sensitivities.shown(Sensitivities.reducedCosts(result))));
        });
        breakdown.ifPresent(figures -> {
            Map<String, Double> stages = new LinkedHashMap<>();
            figures.stageCosts().forEach(cost -> stages.put("stage " + (stages.size() + 1), cost));
            sections.add(ResultSummary.values("expected objective by stage", known(stages)));
            sections.add(ResultSummary.values("expected values of formulas", known(figures.formulas())));
        });
        fresh.ifPresent(draws -> sections.add(new OutOfSampleOutput(draws).lines()));
        return Text.sections(sections);
    }

    @Override
    public void writeTo(Json json) {
        fresh.ifPresent(draws -> new OutOfSampleOutput(draws).writeTo(json));
        withDuals.ifPresent(result -> {
            json.put("integersFixed", result.program().core().hasIntegersFrom(0));
            json.put("duals", Sensitivities.shown(Sensitivities.duals(result)));
            json.put("reducedCosts", Sensitivities.shown(Sensitivities.reducedCosts(result)));
        });
        breakdown.ifPresent(figures -> {
            json.put("stageCosts", figures.stageCosts());
            json.put("formulas", figures.formulas());
        });
    }

    private static Map<String, Double> known(Map<String, Double> values) {
        Map<String, Double> known = new LinkedHashMap<>(values);
        known.values().removeIf(value -> value.isNaN());
        return known;
    }
}
