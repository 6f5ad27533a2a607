package org.recourse.policy.regularization;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.plugin.Options;
import org.recourse.api.solver.SolveContext;

/** The {@code none} regularization. */
@Component
public final class NoRegularization implements Regularization {
    public NoRegularization() {}

    @Override
    public String name() {
        return "none";
    }

    @Override
    public String summary() {
        return "Tries the master's minimum, wherever it is.";
    }

    @Override
    public Regularizer create(Options options, SolveContext context) {
        return master -> Optional.empty();
    }
}
