package org.recourse.api.lshaped;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.solver.SolveContext;

/** Keeps trial points near the best one, which saves rounds and makes each cheaper. */
@ConsumerType
public interface Regularization extends Plugin {
    Role<Regularization> ROLE = new Role<>("regularization", Regularization.class);

    /** Returns whether its steps use the proximal term, so that this and its engine are checked before the solve. */
    default boolean usesProximal() {
        return false;
    }

    Regularizer create(Options options, SolveContext context);
}
