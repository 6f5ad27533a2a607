package org.recourse.model.random;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** Scenarios that were given one by one, which are also a distribution. It takes over the arrays that it is given. */
public final class ListedScenarios implements Scenarios, Distribution {
    private final String origin;
    private final List<String> names;
    private final Probabilities probabilities;
    private final double[][] values;
    private final double[] defaults;
    private final int[][] leaders;

    /**
     * Lists scenarios.
     *
     * @param origin where they were given, for messages
     * @param values for each scenario, the values of the first slots
     * @param defaults a value for every slot, which holds in the scenarios whose own values end before it
     * @param leaders for each stage, each scenario's {@linkplain Scenarios#leader leader}
     */
    public ListedScenarios(
            String origin,
            List<String> names,
            Probabilities probabilities,
            double[][] values,
            double[] defaults,
            int[][] leaders) {
        this.origin = origin;
        this.names = List.copyOf(names);
        this.probabilities = probabilities;
        this.values = values;
        this.defaults = defaults;
        this.leaders = leaders;
    }

    @Override
    public int count() {
        return values.length;
    }

    @Override
    public double probability(int scenario) {
        return probabilities.of(scenario);
    }

    @Override
    public void values(int scenario, double[] into) {
        double[] own = values[scenario];
        System.arraycopy(own, 0, into, 0, own.length);
        System.arraycopy(defaults, own.length, into, own.length, defaults.length - own.length);
    }

    @Override
    public String name(int scenario) {
        return names.get(scenario);
    }

    @Override
    public int leader(int scenario, int stage) {
        return leaders[stage][scenario];
    }

    @Override
    public Scenarios enumerate() {
        return this;
    }

    @Override
    public Scenarios sample(Sampling sampling) {
        return new SampledScenarios(origin, List.of(asFactor()), defaults.length, leaders.length, sampling);
    }

    static Factor readFactor(Decoder in) {
        return new ListedScenarios(
                        "",
                        List.of(),
                        Probabilities.read(in),
                        in.list(Decoder::numbers).toArray(new double[0][]),
                        in.numbers(),
                        in.list(Decoder::integers).toArray(new int[0][]))
                .asFactor();
    }

    private Factor asFactor() {
        int[][] nodes = leaders.clone();
        nodes[nodes.length - 1] = IntStream.range(0, count()).toArray();
        Tree tree = new Tree(nodes, probabilities);
        return new Factor() {
            @Override
            public void draw(Uniforms uniforms, double[] into) {
                values(tree.pick(uniforms), into);
            }

            @Override
            public IntStream revealingStages(int stageCount) {
                return IntStream.range(1, stageCount).filter(tree::branchesInto);
            }

            @Override
            public boolean write(Encoder out) {
                probabilities.write(out.constant(DrawFactory.Kind.LISTED));
                out.list(Arrays.asList(values), Encoder::numbers).numbers(defaults);
                out.list(Arrays.asList(leaders), Encoder::integers);
                return true;
            }
        };
    }
}
