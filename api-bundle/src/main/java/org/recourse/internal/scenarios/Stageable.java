package org.recourse.internal.scenarios;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.DerivedScenarios;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.Recipe;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.outline.Outline;

/** A distribution that can state its program stage by stage, without listing any path. */
public interface Stageable {
    /**
     * Returns a program with the same first stage and optimum, whose scenarios are a {@link PolicyGraph}. Its later
     * stages may have further columns and rows.
     *
     * @param sampling how to draw each stage's outcomes, if they are not to be listed
     * @throws InputException naming what stands in the way
     */
    Program staged(Core core, Optional<Sampling> sampling);

    /** Returns whether the stages repeat for ever, so that even two must be staged. */
    default boolean isEndless() {
        return false;
    }

    /** Returns whether a program's graph has a cycle. */
    static boolean hasCycle(Program program) {
        return program.scenarios().policyGraph().flatMap(PolicyGraph::cycle).isPresent();
    }

    /** Returns any program of at least two stages with a graph for its scenarios. */
    static Program staged(Program program, BooleanSupplier stop) {
        if (program.scenarios() instanceof Listed listed) {
            try {
                return listed.distribution.staged(program.core(), Optional.empty());
            } catch (InputException entangled) {
                // A tree holds any dependence.
                return new Program(program.core(), Trees.graph(program, stop));
            }
        }
        return program.scenarios().policyGraph().isPresent()
                ? program
                : new Program(program.core(), Trees.graph(program, stop));
    }

    /** All outcomes of a distribution, which they remember. */
    final class Listed extends DerivedScenarios implements Outline.Bearer {
        private final Stageable distribution;

        public Listed(Scenarios all, Stageable distribution) {
            super(all);
            this.distribution = distribution;
        }

        @Override
        public Optional<Recipe> recipe() {
            return source().recipe();
        }

        @Override
        public Optional<Outline> outline() {
            return Outline.of(source());
        }
    }
}
