package org.recourse.commands;

import java.util.List;
import org.recourse.api.Conflict;
import org.recourse.api.Result;
import org.recourse.api.Strategy;

/** A result as scripts read it. */
final class ResultJson {
    private ResultJson() {}

    static String of(Result result, boolean isEvaluation, Json.Members more) {
        return Json.object(json -> put(json, result, isEvaluation, more));
    }

    static void put(Json json, Result result, boolean isEvaluation, Json.Members more) {
        json.put("status", result.status().label());
        json.put("sense", result.sense().label());
        json.put("objective", result.objective());
        json.put("bound", result.bound());
        json.put("gap", result.gap());
        json.put("decision", result.decision());
        json.put("scenarios", result.scenarios() > 0 ? result.scenarios() : null);
        if (result.interval().isPresent()) {
            json.put("interval", result.interval().get());
            json.put("confidence", result.confidence());
        }
        result.strategy().flatMap(Strategy::stageSampling).ifPresent(sample -> json.put("stageSamples", sample.size()));
        json.put("iterations", result.iterations());
        json.put("subproblemSolves", result.subproblemSolves());
        json.put("pivots", result.pivots());
        json.put("seconds", result.seconds());
        json.put("configuration", result.configuration());
        json.put("engineVersions", result.engineVersions());
        if (isEvaluation && result.status().isSolved()) {
            json.put("spread", ResultSummary.spread(result.costs()));
        }
        json.put("relaxed", result.isRelaxed());
        if (result.risk().isPresent()) {
            json.put("risk", ResultSummary.risk(result));
        }
        AcrossOutput.put(json, result, isEvaluation);
        more.writeTo(json);
        putConflicts(json, "conflicts", result.conflicts());
        json.put("warnings", result.warnings());
        json.put("message", result.message().orElse(null));
    }

    static void putConflicts(Json json, String name, List<Conflict> conflicts) {
        json.putObjects(name, conflicts, conflict -> item -> {
            item.put("scenario", conflict.scenario().orElse(null));
            item.put("constraints", conflict.constraints());
        });
    }
}
