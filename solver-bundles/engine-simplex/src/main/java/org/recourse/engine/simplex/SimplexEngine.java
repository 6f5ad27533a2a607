package org.recourse.engine.simplex;

import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Sense;

/** The {@code simplex} engine. */
@Component
public final class SimplexEngine implements Engine {
    public SimplexEngine() {}

    @Override
    public String name() {
        return "simplex";
    }

    @Override
    public String summary() {
        return "Sparse dual and primal simplex in Java, made for warm re-solves.";
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of(Capability.LINEAR, Capability.QUADRATIC, Capability.RAYS, Capability.WARM_START);
    }

    @Override
    public LpSolver load(LinearProgram program, Options options) {
        if (program.sense() != Sense.MINIMIZE || program.integerCount() > 0) {
            throw new IllegalArgumentException("The simplex engine minimizes over continuous columns only.");
        }
        return new SimplexSolver(program);
    }
}
