package org.recourse.commands;

import java.util.Locale;
import org.recourse.api.Result;

/** A result as scripts read it. */
final class ResultJson {
    private ResultJson() {}

    static String of(Result result) {
        return Json.object(json -> {
            json.put("status", result.status().label());
            json.put("sense", result.sense().name().toLowerCase(Locale.ROOT));
            json.put("objective", result.objective());
            json.put("bound", result.bound());
            json.put("gap", result.gap());
            json.putNumbers("decision", result.decision());
            json.put("scenarios", result.scenarios());
            json.put("iterations", result.iterations());
            json.put("subproblemSolves", result.subproblemSolves());
            json.put("pivots", result.pivots());
            json.put("seconds", result.seconds());
            json.putTexts("configuration", result.configuration());
            json.putObjects("conflicts", result.conflicts(), conflict -> item -> {
                item.put("scenario", conflict.scenario().orElse(null));
                item.putTexts("constraints", conflict.constraints());
            });
            json.put("message", result.message().orElse(null));
        });
    }
}
