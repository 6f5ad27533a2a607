package org.recourse.model.random;

import java.util.Optional;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.outline.Outline;
import org.recourse.internal.scenarios.Stageable;

/** The distribution of a problem with a cycle. Its paths have no end, so it can only be staged. */
public record Endless(Stageable staging, Optional<Outline> outline) implements Distribution, Stageable, Outline.Bearer {
    @Override
    public boolean isEndless() {
        return true;
    }

    @Override
    public Program staged(Core core, Optional<Sampling> sampling) {
        return staging.staged(core, sampling);
    }

    @Override
    public Scenarios enumerate() {
        throw new InputException("The stages repeat for ever, so the paths cannot be listed. Use solve, simulate,"
                + " decide or values, or export --format sof.");
    }

    @Override
    public Scenarios sample(Sampling sampling) {
        throw new InputException("The stages repeat for ever, so no tree can be drawn. Use solve, with"
                + " --stage-samples N in place of --samples.");
    }
}
