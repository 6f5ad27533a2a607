package org.recourse.internal.scenarios;

import java.util.List;
import java.util.Optional;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;

/**
 * The uncertain values behind a {@link PolicyGraph}, by which a strategy's user says what has happened.
 *
 * @param graph the same edges and nodes, with the uncertain values that tell each stage's edges apart
 * @param sample present if the stages' outcomes were drawn from the true distribution
 */
public record Observations(List<String> names, PolicyGraph graph, Formula formula, Optional<Sample> sample) {
    /** Computes the values of a stage's entries from those that an edge of {@code graph} has. */
    public interface Formula {
        double[] apply(int stage, double[] observed);
    }

    /** Draws all uncertain values along one path from the true distribution. */
    public interface Truth {
        double[] draw(long seed, int path);
    }

    /** How the outcomes were drawn, and from what. */
    public record Sample(Sampling sampling, Truth truth) {}

    /** Returns those of a staged program. Unless its model has named them, they are the random entries themselves. */
    public static Observations of(Program staged) {
        if (staged.scenarios() instanceof ObservedGraph observed) {
            return observed.observations;
        }
        List<String> names = staged.core().entries().stream()
                .map(entry -> Trees.name(staged.core().linear(), entry))
                .toList();
        return new Observations(
                names, staged.scenarios().policyGraph().orElseThrow(), (stage, seen) -> seen, Optional.empty());
    }

    /** Returns the graph of a core's entries. */
    public ObservedGraph ofEntries(int width, int[][] entries) {
        List<PolicyGraph.Edge> edges = graph.edges().stream()
                .map(edge -> edge.with(formula.apply(edge.stage(), edge.values())))
                .toList();
        return new ObservedGraph(
                new PolicyGraph(width, entries, edges, graph.nodes(), graph.cycle()), this, Optional.empty());
    }
}
