package org.recourse.policy.sddp;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Engine;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.CutPool;
import org.recourse.api.staged.Duality;
import org.recourse.api.staged.DualityHandler;
import org.recourse.api.staged.StageSolution;
import org.recourse.api.staged.StagedForm;

/** The {@code escalating} duality. */
@Component
public final class EscalatingDuality extends AbstractPlugin implements Duality {
    public EscalatingDuality() {
        super("escalating", "Makes Benders cuts, then strengthened and then Lagrangian ones, as each stops gaining.");
    }

    @Override
    public DualityHandler create(StagedForm form, Selection<Engine> engine, Options options) {
        StageCache stages = new StageCache(form, engine);
        DualityHandler lagrangian = new LagrangianCuts(stages, true, Optional.empty());
        DualityHandler strengthened = new LagrangianCuts(stages, false, Optional.of(lagrangian));
        return new DualityHandler() {
            @Override
            public Cut cut(StageSolution relaxation, PolicyGraph.Edge edge, double[] state, CutPool costToGo) {
                return relaxation.cut();
            }

            @Override
            public Optional<DualityHandler> stronger() {
                return Optional.of(strengthened);
            }

            @Override
            public void close() {
                stages.close();
            }
        };
    }
}
