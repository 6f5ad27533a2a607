package org.recourse.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recourse.api.program.Sampling;

/**
 * The uncertain values behind a {@link Lattice}, by which a strategy's user says what has happened.
 *
 * @param lattice the same nodes and forks, with the uncertain values that tell each stage's nodes apart
 * @param sample present if the stages' outcomes were drawn from the true distribution
 */
public record Observations(List<String> names, Lattice lattice, Formula formula, Optional<Sample> sample) {
    /** Computes the values of a stage's entries from those that a node of {@code lattice} has. */
    public interface Formula {
        double[] apply(int stage, double[] observed);
    }

    /** Draws all uncertain values along one path from the true distribution. */
    public interface Truth {
        double[] draw(long seed, int path);
    }

    /** How the outcomes were drawn, and from what. */
    public record Sample(Sampling sampling, Truth truth) {}

    /** Returns the lattice of a core's entries. */
    public Lattice ofEntries(int width, int[][] entries) {
        List<Lattice.Node> nodes = new ArrayList<>(lattice.nodes().size());
        for (Lattice.Node node : lattice.nodes()) {
            nodes.add(new Lattice.Node(
                    node.stage(), node.name(), formula.apply(node.stage(), node.values()), node.fork()));
        }
        return new Lattice(width, entries, nodes, lattice.forks(), this);
    }
}
