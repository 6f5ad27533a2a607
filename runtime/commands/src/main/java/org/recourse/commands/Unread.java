package org.recourse.commands;

import java.util.List;
import java.util.Map;
import org.recourse.api.Status;
import org.recourse.api.estimation.Interval;

/** The report of a command that was stopped before it had a program, and so knows nothing but its status. */
final class Unread {
    private static final List<String> OF_SOLVE =
            List.of("objective", "bound", "gap", "scenarios", "iterations", "subproblemSolves");
    private static final Map<String, List<String>> UNKNOWN = Map.of(
            "analyze", List.of("vrp", "ews", "evpi", "ev", "eev", "vss", "gap", "scenarios"),
            "decide", List.of("stage", "cost", "futureCost"),
            "saa", List.of("sampleSize", "confidence"));

    private Unread() {}

    static int report(String command, ReadingClock clock, boolean asJson, Console console) {
        Status status = clock.hasExpired() ? Status.TIME_LIMIT : Status.INTERRUPTED;
        String message = status == Status.TIME_LIMIT
                ? "The time limit passed while the model was read and expanded. Raise --time-limit."
                : "Interrupted while the model was read, expanded or written.";
        console.tell(message);
        if (asJson) {
            console.out().println(Json.object(json -> {
                json.put("status", status.label());
                putBlanks(json, command);
                json.put("seconds", clock.seconds());
                json.put("configuration", Map.of());
                json.put("message", message);
            }));
        } else {
            console.print("status  " + status.label());
        }
        return ExitCode.of(status);
    }

    /** Writes the keys that scripts expect of the command. */
    private static void putBlanks(Json json, String command) {
        json.put("sense", null);
        UNKNOWN.getOrDefault(command, OF_SOLVE).forEach(key -> json.put(key, null));
        json.put("decision", Map.of());
        json.put("conflicts", List.of());
        switch (command) {
            case "analyze" -> json.put("evDecision", Map.of());
            case "decide" -> json.put("values", Map.of());
            case "values" -> json.put("rows", List.of());
            case "sweep" -> json.put("runs", List.of());
            case "compare" -> json.put("results", List.of());
            case "saa" -> {
                for (String key : List.of("optimum", "decisionCost", "evpi", "vss")) {
                    json.put(key, Interval.UNKNOWN);
                }
            }
            default -> {}
        }
    }
}
