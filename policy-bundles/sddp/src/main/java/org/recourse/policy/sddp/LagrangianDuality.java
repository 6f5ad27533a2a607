package org.recourse.policy.sddp;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Selection;
import org.recourse.api.staged.Duality;
import org.recourse.api.staged.DualityHandler;
import org.recourse.api.staged.StagedForm;

/** The {@code lagrangian} duality. */
@Component
public final class LagrangianDuality extends AbstractPlugin implements Duality {
    public LagrangianDuality() {
        super(
                "lagrangian",
                "Solves the Lagrangian dual for each cut, which is then tight if the states are bounded integers.");
    }

    @Override
    public DualityHandler create(StagedForm form, Selection<Engine> engine, Options options) {
        return new LagrangianCuts(new StageCache(form, engine), true, Optional.empty());
    }
}
