package org.recourse.model.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.scenarios.Observations;
import org.recourse.internal.scenarios.Trees;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/** A distribution of slots as it becomes known, stage by stage: a listed tree, or else one chain of discrete draws. */
public final class Stagewise {
    /** Keeps the paths of a simulation apart from the stages' samples. */
    private static final int FRESH = -1;

    private final String origin;
    private final List<String> names;
    private final int stageCount;
    private final List<ChainFactor.Step> steps = new ArrayList<>();
    private final Optional<Repetition> repetition;
    private @Nullable Scenarios tree;
    private Optional<Observations.Sample> sample = Optional.empty();

    /**
     * Takes a distribution of slots with these names.
     *
     * @throws InputException if it is continuous and not to be sampled, or its stages cannot be drawn apart
     */
    public Stagewise(
            Distribution slots,
            List<String> names,
            int stageCount,
            Optional<Sampling> sampling,
            Optional<Repetition> repetition) {
        this.repetition = repetition;
        this.names = names;
        this.stageCount = stageCount;
        origin = slots instanceof IndependentFactors joint ? joint.origin + ": " : "";
        if (slots instanceof IndependentFactors joint
                && (sampling.isPresent()
                        || joint.factors.stream()
                                .noneMatch(factor -> factor instanceof DiscreteFactor finite && finite.isTree()))) {
            addFactors(joint.factors, sampling);
        } else if (repetition.isPresent()) {
            throw new InputException("Stages that repeat cannot take their outcomes from a list of paths. Give each"
                    + " stage's distribution in a .dist file.");
        } else if (sampling.isEmpty()) {
            tree = slots.enumerate();
        } else {
            throw new InputException(
                    "These scenarios are listed as a tree, so the stages cannot be drawn apart. Use --samples"
                            + " in place of --stage-samples.");
        }
    }

    /** Returns the stage in which each slot becomes known. */
    public int[] knownFrom() {
        if (tree != null) {
            return Trees.knownFrom(tree, names.size(), stageCount);
        }
        int[] known = new int[names.size()];
        steps.forEach(step -> Arrays.stream(step.slots()).forEach(slot -> known[slot] = step.stage()));
        return known;
    }

    /**
     * Returns the stages' outcomes.
     *
     * @param needs for each stage, the slots that the formula takes, in its order. It may be given more after them.
     * @throws InputException if too much must be remembered from one stage to the next
     */
    public Observations observed(int[][] needs, Observations.Formula formula, Optional<PolicyGraph.Cycle> cycle) {
        PolicyGraph graph = tree != null
                ? Trees.graph(tree, names.size(), needs)
                : new Unfolding(origin, steps, needs, names, repetition).graph(cycle);
        return new Observations(names, graph, formula, sample);
    }

    private void addFactors(List<Factor> factors, Optional<Sampling> sampling) {
        Map<Integer, List<Factor>> drawn = new TreeMap<>();
        for (Factor factor : factors) {
            List<ChainFactor.Step> own = factor.steps();
            if (factor instanceof ChainFactor || (sampling.isEmpty() && !own.isEmpty())) {
                int first = steps.size();
                own.forEach(step -> steps.add(
                        new ChainFactor.Step(step.slots(), step.stage(), step.states(), shifted(step.rule(), first))));
            } else {
                drawn.computeIfAbsent(onlyStage(factor), stage -> new ArrayList<>())
                        .add(factor);
            }
        }
        drawn.forEach((stage, group) -> steps.add(sampled(
                stage,
                group,
                sampling.orElseThrow(() -> new InputException(
                        origin + "The distribution of " + Messages.quote(names.get(slotsOf(group)[0]))
                                + " is continuous or open-ended, so its outcomes cannot be listed. Draw some"
                                + " for each stage with"
                                + " --stage-samples N, or a tree with --samples N.")))));
        sample = sampling.map(how -> new Observations.Sample(
                how, (seed, path) -> draw(factors, new RandomDesign(Keys.derive(seed, FRESH)), path)));
    }

    private int onlyStage(Factor factor) {
        int[] stages = factor.revealingStages(stageCount).limit(2).toArray();
        if (stages.length != 1 || (factor instanceof DiscreteFactor finite && finite.isTree())) {
            throw new InputException(origin + Messages.quote(names.get(slotsOf(List.of(factor))[0]))
                    + " is drawn together with values of other stages, so the stages cannot be drawn apart. Give each"
                    + " stage shocks of its own and combine them in the model, or draw a tree with --samples N.");
        }
        return stages[0];
    }

    private ChainFactor.Step sampled(int stage, List<Factor> group, Sampling sampling) {
        Unfolding.requireRoom(sampling.size(), origin, stage);
        int[] slots = slotsOf(group);
        Design design = Design.of(sampling, Keys.derive(sampling.seed(), stage));
        List<double[]> states = new ArrayList<>();
        while (states.size() < sampling.size()) {
            Interruption.check(states.size());
            double[] all = draw(group, design, states.size());
            states.add(Arrays.stream(slots).mapToDouble(slot -> all[slot]).toArray());
        }
        return new ChainFactor.Step(
                slots,
                stage,
                states,
                new ChainFactor.Draw(IntStream.range(0, states.size()).toArray(), Probabilities.equal(states.size())));
    }

    private int[] slotsOf(List<Factor> group) {
        double[] trial = draw(group, new RandomDesign(0), 0);
        return IntStream.range(0, trial.length)
                .filter(slot -> !Double.isNaN(trial[slot]))
                .toArray();
    }

    /** Draws some factors' slots, and leaves NaN in the others. */
    private double[] draw(List<Factor> factors, Design design, int number) {
        double[] values = new double[names.size()];
        Arrays.fill(values, Double.NaN);
        DoubleSupplier point = design.point(number);
        factors.forEach(factor -> factor.draw(stage -> point.getAsDouble(), values));
        return values;
    }

    private static ChainFactor.Rule shifted(ChainFactor.Rule rule, int first) {
        return rule instanceof ChainFactor.Given given
                ? new ChainFactor.Given(
                        first + given.step(),
                        given.byState().stream()
                                .map(next -> shifted(next, first))
                                .toList())
                : rule;
    }
}
