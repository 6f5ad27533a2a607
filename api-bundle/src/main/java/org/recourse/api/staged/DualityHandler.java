package org.recourse.api.staged;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.PolicyGraph;

/** Makes optimality cuts, for one thread at a time. */
@ConsumerType
public interface DualityHandler extends AutoCloseable {
    /**
     * Returns a cut that is at no state above the cost from an edge on.
     *
     * @param relaxation the optimum of the stage's linear relaxation at this state, with its Benders cut
     * @param costToGo the cuts of the edge's target
     */
    Cut cut(StageSolution relaxation, PolicyGraph.Edge edge, double[] state, CutPool costToGo);

    /** Does the same, and may return a weaker cut if it is asked to stop. This is the method that solvers call. */
    default Cut cut(
            StageSolution relaxation, PolicyGraph.Edge edge, double[] state, CutPool costToGo, BooleanSupplier stop) {
        return cut(relaxation, edge, state, costToGo);
    }

    /**
     * Returns the handler to turn to where a stage has integers, and this one's cuts gain little. This one closes it.
     */
    default Optional<DualityHandler> stronger() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
