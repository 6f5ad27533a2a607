package org.recourse.commands;

import java.util.List;
import org.recourse.api.Analysis;
import org.recourse.api.Result;

/** An analysis as people and scripts read it. */
final class AnalysisReport {
    private AnalysisReport() {}

    static List<String> summary(Analysis analysis) {
        List<List<String>> rows = List.of(
                List.of(
                        "status",
                        ResultSummary.status(
                                analysis.status(), analysis.solution().isRelaxed())),
                figure("VRP", analysis.vrp(), "the optimum of the stochastic program"),
                figure("EWS", analysis.ews(), "the expected optimum if the scenario were known in advance"),
                figure("EVPI", analysis.evpi(), "what that knowledge would be worth"),
                figure("EV", analysis.ev(), "the optimum for the mean scenario"),
                figure("EEV", analysis.eev(), "the expected result of the mean scenario's decision"),
                figure("VSS", analysis.vss(), "what the stochastic decision gains over that one"));
        return Text.sections(List.of(
                Text.table("", rows),
                unfinished(analysis.solution()),
                ResultSummary.values("decision", analysis.solution().decision()),
                ResultSummary.values("mean scenario's decision", analysis.evDecision()),
                conflicts(analysis)));
    }

    static List<String> conflicts(Analysis analysis) {
        return analysis.evEvaluation()
                .map(result -> ResultSummary.conflicts("The mean scenario's decision has no recourse in:", result))
                .orElseGet(() -> ResultSummary.conflicts(analysis.solution(), false));
    }

    static String json(Analysis analysis, Json.Members more) {
        Result solution = analysis.solution();
        return Json.object(json -> {
            json.put("status", analysis.status().label());
            json.put("sense", solution.sense().label());
            json.put("vrp", analysis.vrp());
            json.put("ews", analysis.ews());
            json.put("evpi", analysis.evpi());
            json.put("ev", analysis.ev());
            json.put("eev", analysis.eev());
            json.put("vss", analysis.vss());
            json.put("decision", solution.decision());
            json.put("evDecision", analysis.evDecision());
            json.put("relaxed", solution.isRelaxed());
            json.put("gap", solution.gap());
            json.put("scenarios", solution.scenarios());
            json.put("seconds", analysis.seconds());
            json.put("configuration", solution.configuration());
            ResultJson.putConflicts(json, "conflicts", solution.conflicts());
            ResultJson.putWhyNot(json, solution);
            ResultJson.putConflicts(
                    json,
                    "evConflicts",
                    analysis.evEvaluation().map(Result::conflicts).orElse(List.of()));
            json.put("message", analysis.message().orElse(null));
            more.writeTo(json);
        });
    }

    private static List<String> unfinished(Result solution) {
        return solution.status().isCutShort() && !solution.decision().isEmpty()
                ? List.of("The solve ended early, so there are no figures. Its best decision has the objective "
                        + Text.number(solution.objective()) + ", and the bound is " + Text.number(solution.bound())
                        + ".")
                : List.of();
    }

    private static List<String> figure(String name, double value, String meaning) {
        return List.of(name, Text.extended(value, 10), meaning);
    }
}
