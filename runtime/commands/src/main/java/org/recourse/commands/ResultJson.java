package org.recourse.commands;

import java.util.List;
import org.recourse.api.Conflict;
import org.recourse.api.Result;
import org.recourse.api.Status;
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
            json.put("risk", ResultSummary.risk(result.risk()));
        }
        result.reducedSolve()
                .ifPresent(few -> json.put("reduced", (Json.Members) reduced -> {
                    reduced.put("scenarios", few.scenarios());
                    reduced.put("objective", few.objective());
                }));
        AcrossOutput.put(json, result, isEvaluation);
        more.writeTo(json);
        putConflicts(json, "conflicts", result.conflicts());
        json.put("warnings", result.warnings());
        json.put("message", result.message().orElse(null));
    }

    /** Adds the least change for an infeasible solve, or the ray of an unbounded one. Either takes further solves. */
    static void putWhyNot(Json json, Result result) {
        if (result.status() == Status.INFEASIBLE) {
            json.putObjects("leastChange", result.leastChange(), change -> item -> {
                item.put(change.isBound() ? "variable" : "constraint", change.name());
                item.put("amount", change.amount());
                item.put("causes", change.causes());
            });
        }
        result.ray()
                .ifPresent(ray -> json.put("ray", (Json.Members) item -> {
                    item.put("stage", ray.stage());
                    item.put("scenario", ray.scenario().orElse(null));
                    item.put("moves", ray.moves());
                }));
    }

    static void putConflicts(Json json, String name, List<Conflict> conflicts) {
        json.putObjects(name, conflicts, conflict -> item -> {
            item.put("scenario", conflict.scenario().orElse(null));
            item.put("constraints", conflict.constraints());
        });
    }
}
