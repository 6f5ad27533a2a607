package org.recourse.commands;

import java.util.List;
import java.util.stream.Stream;
import org.recourse.api.OutOfSample;
import org.recourse.api.Result;

/** How a sample's decision does beyond it, as people and scripts read it. */
record OutOfSampleOutput(OutOfSample found) implements Json.Members {
    List<String> lines() {
        Result evaluation = found.evaluation();
        String where = found.isWhole()
                ? "all " + Text.count(evaluation.scenarios(), "scenario")
                : Text.count(evaluation.scenarios(), "fresh draw");
        String interval = Double.isFinite(found.interval().width())
                ? ", in " + Text.interval(found.interval()) + " with " + Text.percent(evaluation.confidence())
                        + " confidence"
                : "";
        String verdict = evaluation.status().isSolved()
                ? " the objective is " + Text.number(evaluation.objective(), 7) + interval + "."
                : found.infeasibleShare() > 0
                        ? " the decision has no recourse " + Text.number(100 * found.infeasibleShare(), 3)
                                + "% of the time."
                        : " the evaluation is " + evaluation.status().label() + ".";
        return Text.sections(List.of(
                Stream.of(
                                "The figures above are those of the sample. On " + where + verdict,
                                "That is an estimate, and blind to outcomes too rare to be drawn.")
                        .limit(
                                found.isWhole() || !(evaluation.status().isSolved() || found.infeasibleShare() > 0)
                                        ? 1
                                        : 2)
                        .toList(),
                ResultSummary.values("risk on those", ResultSummary.risk(evaluation.risk())),
                AcrossOutput.lines(
                        "across " + (found.isWhole() ? where : "the fresh draws"), evaluation, !found.isWhole())));
    }

    @Override
    public void writeTo(Json json) {
        Result evaluation = found.evaluation();
        json.put("freshDraws", (Json.Members) fresh -> {
            fresh.put("status", evaluation.status().label());
            fresh.put("scenarios", evaluation.scenarios());
            fresh.put("whole", found.isWhole());
            fresh.put("objective", evaluation.objective());
            fresh.put("interval", found.interval());
            evaluation.risk().ifPresent(risk -> fresh.put("risk", ResultSummary.risk(evaluation.risk())));
            fresh.put("infeasibleShare", found.infeasibleShare());
            AcrossOutput.put(fresh, evaluation, true);
        });
    }
}
