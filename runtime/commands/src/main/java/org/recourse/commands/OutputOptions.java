package org.recourse.commands;

import java.util.List;
import org.recourse.api.Result;
import picocli.CommandLine.Option;

/** The options that say how a solve reports. */
final class OutputOptions {
    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    /** What a cluster adds to the JSON of a result. */
    Json.Members workers = json -> {};

    /** Prints a solve's result, or an evaluation's with its spread. */
    void print(Result result, boolean isEvaluation, Details details, Console console) {
        result.message().ifPresent(message -> console.tell("error: " + message));
        if (json) {
            ResultSummary.conflicts(result, isEvaluation).forEach(console::tell);
            console.out().println(ResultJson.of(result, isEvaluation, more -> {
                details.writeTo(more);
                if (!isEvaluation) {
                    ResultJson.putWhyNot(more, result);
                }
                workers.writeTo(more);
            }));
        } else {
            Text.sections(List.of(ResultSummary.of(result, isEvaluation), details.lines()))
                    .forEach(console::print);
        }
        console.flush();
    }
}
