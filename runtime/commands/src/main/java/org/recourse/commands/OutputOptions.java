package org.recourse.commands;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a solve reports. */
final class OutputOptions {
    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    @Option(
            names = "--progress",
            paramLabel = "live|lines|none",
            description = "How rounds are shown on standard error (default: live on a terminal, else lines).")
    ProgressDisplay.@Nullable Style progress;

    ProgressDisplay display(Console console) {
        ProgressDisplay.Style usual = console.isTerminal() ? ProgressDisplay.Style.LIVE : ProgressDisplay.Style.LINES;
        return new ProgressDisplay(progress == null ? usual : progress, console.err());
    }
}
