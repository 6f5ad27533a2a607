package org.recourse.solver.nested;

import java.util.Optional;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.api.staged.CutSelection;

/** What every pass of one solve shares. */
record Kit(Layout layout, Selection<Engine> engine, Selection<CutSelection> selection, Optional<Selection<Risk>> risk) {
    /** Returns the measure of risk, or nothing for the expectation. */
    Optional<RiskMeasure> measure() {
        return risk.flatMap(chosen -> chosen.plugin().create(chosen.options()));
    }
}
