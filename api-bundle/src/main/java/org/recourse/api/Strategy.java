package org.recourse.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.api.staged.StageResult;
import org.recourse.api.staged.StateValue;
import org.recourse.internal.scenarios.Observations;
import org.recourse.run.StrategyUse;

/**
 * A rule for every stage of a program: given what has happened, it decides. It is immutable, and safe for many threads.
 */
public final class Strategy {
    private final StrategyUse use;

    Strategy(StrategyUse use) {
        this.use = use;
    }

    /** Returns the program stage by stage. Its core names all that the stages' results have. */
    public Program program() {
        return use.program();
    }

    /** Returns the names of the uncertain values, in the order in which {@link #replay} takes them. */
    public List<String> uncertain() {
        return use.observations().names();
    }

    /** Returns the measure of risk that was nested over the stages, if it is not the expectation. */
    public Optional<String> risk() {
        return use.contents().risk();
    }

    /** Returns whether it was made for the relaxation, so that integer variables may have fractional values. */
    public boolean isRelaxed() {
        return use.contents().isRelaxed();
    }

    /** Returns how the stages' outcomes were drawn, if the strategy was made for a sample of them. */
    public Optional<Sampling> stageSampling() {
        return use.observations().sample().map(Observations.Sample::sampling);
    }

    /**
     * Decides a stage, counted from 1. Values that the program does not list are used as they are; for what is to come,
     * the nearest listed history stands in.
     *
     * @param known the uncertain values that the stage depends on, and the earlier decisions that it or later stages
     *     use. Further values do no harm, and earlier uncertain values tell the nodes of a tree apart.
     * @throws InputException if a value is missing, or there is no feasible decision
     */
    public StageResult decide(int stage, Map<String, Double> known) {
        return decideIfFeasible(stage, known)
                .orElseThrow(() -> new InputException("In stage " + stage
                        + ", no decision from these values meets the constraints and leaves"
                        + " the later stages feasible. Check the values."));
    }

    /** Does the same as {@link #decide}, but returns nothing if there is no feasible decision. */
    public Optional<StageResult> decideIfFeasible(int stage, Map<String, Double> known) {
        return use.follower().decide(stage, known);
    }

    /**
     * Returns the cost-to-go and its slope after each stage, for some amounts of one state at a time. The other states
     * stand at their simulated medians. It first makes further cuts at those amounts.
     *
     * @param grids by a state's name without its stage, as {@code level} for {@code level[t]}
     * @param settings give the seed, the threads, and a time limit for the further cuts
     */
    public List<StateValue> values(Map<String, List<Double>> grids, Settings settings) {
        return use.follower().values(grids, use.context(settings));
    }

    /** Follows this strategy along fresh paths, with the default settings. */
    public Simulation simulate(int paths) {
        return simulate(paths, Settings.defaults(), path -> {});
    }

    /**
     * Follows this strategy along fresh paths from the program's true distribution.
     *
     * @param settings give the seed, the confidence, the threads and the time limit
     * @param listener told of each path in turn, on the calling thread
     */
    public Simulation simulate(int paths, Settings settings, Consumer<SimulatedPath> listener) {
        if (paths < 1 || paths > 10_000_000) {
            throw new InputException("The number of paths is " + paths + ". It must be from 1 to 10,000,000.");
        }
        return use.follower().simulate(paths, listener, use.context(settings));
    }

    /**
     * Follows this strategy along given paths, such as history's. Each has a number for every {@link #uncertain} value.
     */
    public Simulation replay(Scenarios paths, Settings settings, Consumer<SimulatedPath> listener) {
        return use.follower().replay(paths, listener, use.context(settings));
    }

    /** Returns the text of a strategy file, which {@link Recourse#strategy(Problem, String)} reads. */
    public String text() {
        return use.text();
    }
}
