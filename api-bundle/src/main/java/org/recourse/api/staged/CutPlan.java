package org.recourse.api.staged;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.solver.Plan;

/**
 * A first decision, and the cuts that guide the later ones. A solver that ends with one gives its user a strategy.
 *
 * @param nodes one for each node of the program's {@link PolicyGraph}
 * @param isCertified whether its cost was added up over all paths from cold solves. Those break ties in the same way
 *     whatever came before, so whoever follows the plan by cold solves gets that cost.
 */
public record CutPlan(double[] decision, List<CostToGo> nodes, boolean isCertified) implements Plan {
    /**
     * The cuts of one node.
     *
     * @param states for each state, the core's column whose unit it has
     */
    public record CostToGo(int[] states, List<Cut> cuts, Optional<Origin> origin) {
        public CostToGo(int[] states, List<Cut> cuts) {
            this(states, cuts, Optional.empty());
        }
    }

    /**
     * What a later solve needs to start from a node's cuts, in the units of the solver that made them.
     *
     * @param digest of all that the cuts depend on
     * @param factors what each slope, and last the constant, has been multiplied by since
     * @param visited for each cut the state at which it was made, or no numbers
     */
    public record Origin(long digest, double[] factors, List<double[]> visited) {}

    /** Returns the plan that has a pool's cuts for each node. */
    public static CutPlan of(StagedForm form, double[] decision, IntFunction<CutPool> pools) {
        List<PolicyGraph.Node> nodes = form.graph().nodes();
        return new CutPlan(
                decision,
                IntStream.range(0, nodes.size())
                        .mapToObj(node -> new CostToGo(
                                form.stateColumns(nodes.get(node).stage() - 1),
                                pools.apply(node).all()))
                        .toList(),
                false);
    }
}
