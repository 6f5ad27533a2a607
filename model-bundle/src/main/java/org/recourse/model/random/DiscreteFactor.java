package org.recourse.model.random;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** A factor with finitely many outcomes. It takes over the arrays that it is given. */
public final class DiscreteFactor implements Factor {
    private final int[] slots;
    private final double[] outcomes;
    private final Probabilities probabilities;
    private final int stage;
    private final List<String> names;

    /** Present if the outcome becomes known bit by bit, over several stages. */
    private final @Nullable Tree tree;

    /** For a factor of paths, the first stage that knows each slot. */
    private final int[] stages;

    /**
     * Creates a factor that is revealed all at once.
     *
     * @param outcomes one outcome after another, each with a value for every slot
     * @param stage the first stage that knows the outcome, at least 1 when counted from 0
     */
    public DiscreteFactor(int[] slots, double[] outcomes, Probabilities probabilities, int stage) {
        this(slots, outcomes, probabilities, stage, List.of(), new int[0]);
    }

    private DiscreteFactor(
            int[] slots, double[] outcomes, Probabilities probabilities, int stage, List<String> names, int[] stages) {
        if (stage < 1 || outcomes.length != slots.length * probabilities.count()) {
            throw new IllegalArgumentException("A factor needs a later stage, and each slot's value in each outcome.");
        }
        this.slots = slots;
        this.outcomes = outcomes;
        this.probabilities = probabilities;
        this.stage = stage;
        this.names = List.copyOf(names);
        this.stages = stages;
        int last = Arrays.stream(stages).max().orElse(stage);
        tree = stage == last ? null : Tree.ofPaths(stages, last, outcomes, probabilities);
    }

    /**
     * Creates a factor of named paths. Those that agree on all values up to a stage cannot be told apart in it.
     *
     * @param stages for each of the slots, the first stage that knows its value
     */
    public static DiscreteFactor ofPaths(
            int[] slots, int[] stages, double[] outcomes, Probabilities probabilities, List<String> names) {
        int first = Arrays.stream(stages).min().orElse(1);
        return new DiscreteFactor(slots, outcomes, probabilities, first, names, stages);
    }

    static DiscreteFactor read(Decoder in) {
        return new DiscreteFactor(
                in.integers(), in.numbers(), Probabilities.read(in), in.integer(), List.of(), in.integers());
    }

    @Override
    public boolean write(Encoder out) {
        probabilities.write(
                out.constant(DrawFactory.Kind.DISCRETE).integers(slots).numbers(outcomes));
        out.integer(stage).integers(stages);
        return true;
    }

    @Override
    public void draw(Uniforms uniforms, double[] into) {
        write(tree == null ? probabilities.quantile(uniforms.next(stage)) : tree.pick(uniforms), into);
    }

    @Override
    public IntStream revealingStages(int stageCount) {
        return tree == null
                ? IntStream.of(stage)
                : IntStream.range(1, stageCount).filter(tree::branchesInto);
    }

    @Override
    public List<ChainFactor.Step> steps() {
        if (tree != null) {
            return List.of();
        }
        int[] all = IntStream.range(0, count()).toArray();
        List<double[]> states = Arrays.stream(all)
                .mapToObj(outcome -> Arrays.copyOfRange(outcomes, outcome * slots.length, (outcome + 1) * slots.length))
                .toList();
        return List.of(new ChainFactor.Step(slots, stage, states, new ChainFactor.Draw(all, probabilities)));
    }

    /** Returns a slot that differs between paths although they have all parted before its stage, if there is one. */
    public OptionalInt foreseenSlot() {
        int last = Arrays.stream(stages).max().orElse(stage);
        int parted = revealingStages(last + 1)
                .filter(candidate -> candidate >= stage)
                .max()
                .orElse(last);
        return IntStream.range(0, stages.length)
                .filter(member -> stages[member] > parted
                        && IntStream.range(1, count())
                                .anyMatch(outcome -> outcomes[outcome * slots.length + member] != outcomes[member]))
                .map(member -> slots[member])
                .findFirst();
    }

    /** Returns whether the outcomes are paths through several stages. */
    boolean isTree() {
        return tree != null;
    }

    void write(int outcome, double[] into) {
        int first = outcome * slots.length;
        for (int member = 0; member < slots.length; member++) {
            into[slots[member]] = outcomes[first + member];
        }
    }

    int count() {
        return probabilities.count();
    }

    double probability(int outcome) {
        return probabilities.of(outcome);
    }

    int stage() {
        return stage;
    }

    /** Returns a name for each outcome, or none. */
    List<String> names() {
        return names;
    }

    /** Returns the first outcome that cannot be told from this one in a stage. */
    int leader(int outcome, int inStage) {
        return tree != null ? tree.leader(outcome, inStage) : inStage < stage ? 0 : outcome;
    }
}
