package org.recourse.engine.ojalgo.adapter;

import java.util.List;
import java.util.stream.Stream;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.recourse.engine.support.BranchAndBound;
import org.recourse.engine.support.Library;
import org.recourse.engine.support.Method;
import org.recourse.engine.support.Model;
import org.recourse.engine.support.ProximalRounds;
import org.recourse.engine.support.Reduction;

/** The order in which ojAlgo's solvers are tried. */
public final class OjAlgoLibrary implements Library {
    private final List<Method> linear;
    private final List<Method> quadratic;

    public OjAlgoLibrary() {
        Method dual = new OjAlgoCall(options -> options.linear().dual());
        Method primal = new OjAlgoCall(options -> options.linear().primal());
        Method activeSet = new OjAlgoCall(options -> {
            options.convex().algorithm(ConvexSolver.Algorithm.ACTIVE_SET).projection(false);
            options.sparse = false;
            // It needs far fewer iterations than the others, unless it cycles.
            options.iterations_abort /= 16;
        });
        Method splitting = new OjAlgoCall(options -> options.convex().algorithm(ConvexSolver.Algorithm.ADMM));
        quadratic = Stream.of(activeSet, splitting)
                .flatMap(method -> ProximalRounds.around(method).stream())
                .toList();
        linear = List.of(Reduction.before(dual), Reduction.before(primal), dual);
    }

    @Override
    public List<Method> methodsFor(Model model) {
        if (model.hasIntegers()) {
            // ojAlgo's own search takes a relaxation that it fails on for an infeasible one, and hides its bound.
            return List.of(new BranchAndBound.Over(this));
        }
        return model.isQuadratic() ? quadratic : linear;
    }
}
