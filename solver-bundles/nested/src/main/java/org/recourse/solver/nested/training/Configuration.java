package org.recourse.solver.nested.training;

import java.util.Optional;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.Duality;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.nested.stage.Stages;

/** The program and the plugins of one solve, which all its blocks share. */
public record Configuration(
        Stages stages,
        Selection<Engine> engine,
        Selection<CutSelection> selection,
        Selection<Duality> duality,
        Optional<Selection<Risk>> risk) {
    /** Selects the plugins that the user has chosen, or else those that suit the stages. */
    public static Configuration of(Stages stages, Optional<String> risk, SolveContext context) {
        return new Configuration(
                stages,
                context.selectEngine(Engine.ROLE, CutModel.NEEDED),
                // A cut that is dropped may live on in the stage that decides, but not in the one that makes its cuts.
                context.select(CutSelection.ROLE, stages.isInteger ? "all" : "level-one"),
                context.select(Duality.ROLE, stages.isInteger ? "escalating" : "benders"),
                risk.map(choice -> context.select(Risk.ROLE, choice)));
    }

    /** Returns the measure of risk, or nothing for the expectation. */
    public Optional<RiskMeasure> measure() {
        return risk.flatMap(chosen -> chosen.plugin().create(chosen.options()));
    }
}
