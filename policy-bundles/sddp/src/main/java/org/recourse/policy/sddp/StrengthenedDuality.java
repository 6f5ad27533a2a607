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

/** The {@code strengthened} duality. */
@Component
public final class StrengthenedDuality extends AbstractPlugin implements Duality {
    public StrengthenedDuality() {
        super("strengthened", "Raises each Benders cut as far as the stage's integer variables allow.");
    }

    @Override
    public DualityHandler create(StagedForm form, Selection<Engine> engine, Options options) {
        return new LagrangianCuts(new StageCache(form, engine), false, Optional.empty());
    }
}
