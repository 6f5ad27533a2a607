package org.recourse.model.random;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** Discrete draws whose outcomes and probabilities may depend on those of earlier ones, as in a Markov chain. */
public final class ChainFactor implements Factor {
    private static final int MOST_VALUES = 50_000_000;

    private final List<Step> steps;

    /** How a step's state is drawn. */
    public sealed interface Rule {}

    /** A draw among some of the step's states. */
    public record Draw(int[] states, Probabilities probabilities) implements Rule {}

    /** A rule for each state of an earlier step. */
    public record Given(int step, List<Rule> byState) implements Rule {}

    /**
     * One draw.
     *
     * @param stage the first that knows its outcome, and none before that of a step that it depends on
     * @param states for each state, a value for every slot
     */
    public record Step(int[] slots, int stage, List<double[]> states, Rule rule) {
        /** Returns the draw that follows the earlier steps' states. */
        Draw drawAfter(int[] path) {
            Rule next = rule;
            while (next instanceof Given given) {
                next = given.byState.get(path[given.step]);
            }
            return (Draw) next;
        }
    }

    public ChainFactor(List<Step> steps) {
        this.steps = List.copyOf(steps);
    }

    static ChainFactor read(Decoder in) {
        return new ChainFactor(
                in.list(step -> new Step(in.integers(), in.integer(), in.list(Decoder::numbers), readRule(in))));
    }

    @Override
    public boolean write(Encoder out) {
        out.constant(DrawFactory.Kind.CHAIN).integer(steps.size());
        for (Step step : steps) {
            write(out.integers(step.slots).integer(step.stage).list(step.states, Encoder::numbers), step.rule);
        }
        return true;
    }

    @Override
    public void draw(Uniforms uniforms, double[] into) {
        int[] path = new int[steps.size()];
        for (int k = 0; k < path.length; k++) {
            Step step = steps.get(k);
            Draw draw = step.drawAfter(path);
            path[k] = draw.states[draw.probabilities.quantile(uniforms.next(step.stage))];
            for (int member = 0; member < step.slots.length; member++) {
                into[step.slots[member]] = step.states.get(path[k])[member];
            }
        }
    }

    @Override
    public IntStream revealingStages(int stageCount) {
        return steps.stream()
                .filter(step -> branches(step.rule))
                .mapToInt(step -> step.stage)
                .distinct();
    }

    @Override
    public List<Step> steps() {
        return steps;
    }

    /** Counts the paths, unless they are more than a number, or hold too many values to be listed. */
    OptionalInt count(int most) {
        int width = slots().length;
        int count = 1;
        for (Odometer walk = new Odometer(steps); walk.advance(); ) {
            if (++count > Math.min(most, MOST_VALUES / width)) {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(count);
    }

    /** Lists the paths, which have been counted. */
    DiscreteFactor listed(int count) {
        int[] slots = slots();
        double[] outcomes = new double[count * slots.length];
        double[] weights = new double[count];
        Odometer walk = new Odometer(steps);
        for (int outcome = 0, filled = 0; outcome < count; outcome++, walk.advance()) {
            weights[outcome] = walk.probability();
            for (int k = 0; k < steps.size(); k++) {

                for (double value : steps.get(k).states.get(walk.path[k])) {
                    outcomes[filled++] = value;
                }
            }
        }
        int[] stages = steps.stream()
                .flatMapToInt(step -> Arrays.stream(step.slots).map(slot -> step.stage))
                .toArray();
        return DiscreteFactor.ofPaths(slots, stages, outcomes, new Probabilities(weights), List.of());
    }

    private int[] slots() {
        return steps.stream().flatMapToInt(step -> Arrays.stream(step.slots)).toArray();
    }

    private static boolean branches(Rule rule) {
        return rule instanceof Given given
                ? given.byState.stream().anyMatch(ChainFactor::branches)
                : ((Draw) rule).states.length > 1;
    }

    private static void write(Encoder out, Rule rule) {
        out.flag(rule instanceof Given);
        if (rule instanceof Given given) {
            out.integer(given.step).list(given.byState, ChainFactor::write);
        } else if (rule instanceof Draw draw) {
            draw.probabilities.write(out.integers(draw.states));
        }
    }

    private static Rule readRule(Decoder in) {
        return in.flag()
                ? new Given(in.integer(), in.list(ChainFactor::readRule))
                : new Draw(in.integers(), Probabilities.read(in));
    }
}
