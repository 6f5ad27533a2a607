package org.recourse.commands;

import java.io.PrintWriter;
import java.util.function.Consumer;
import org.recourse.api.Progress;

/** Shows each finished round. */
final class ProgressDisplay implements Consumer<Progress>, AutoCloseable {
    private static final String ERASE_LINE = "\r\u001b[K";

    private final Style style;
    private final PrintWriter err;
    private boolean lineIsOpen;

    enum Style {
        LIVE,
        LINES,
        NONE
    }

    ProgressDisplay(Style style, PrintWriter err) {
        this.style = style;
        this.err = err;
    }

    @Override
    public void accept(Progress progress) {
        if (style == Style.NONE) {
            return;
        }
        String line = Text.padded("iteration " + progress.iteration(), 14)
                + Text.padded(" objective " + Text.number(progress.objective(), 8), 22)
                + Text.padded(" bound " + Text.number(progress.bound(), 8), 18)
                + Text.padded(" gap " + Text.number(progress.gap(), 2), 13)
                + " " + Text.number(progress.seconds(), 3) + " s";
        lineIsOpen = style == Style.LIVE;
        err.print(lineIsOpen ? ERASE_LINE + line : line + System.lineSeparator());
        err.flush();
    }

    @Override
    public void close() {
        if (lineIsOpen) {
            err.print(ERASE_LINE);
            err.flush();
        }
    }
}
