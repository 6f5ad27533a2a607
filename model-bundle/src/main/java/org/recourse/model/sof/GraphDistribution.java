package org.recourse.model.sof;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.DerivedScenarios;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.scenarios.Observations;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.model.random.Stagewise;

/**
 * The distribution of a core's entries, computed stage by stage from that of a graph's slots.
 *
 * @param slots each stage's slots, which are consecutive, as its entries are
 */
record GraphDistribution(Distribution ofSlots, List<String> names, int[][] slots, List<StageFormula> formulas)
        implements Distribution, Stageable {
    @Override
    public Scenarios enumerate() {
        return computed(ofSlots.enumerate());
    }

    @Override
    public Scenarios sample(Sampling sampling) {
        return computed(ofSlots.sample(sampling));
    }

    /** Returns each stage's entries. */
    int[][] entries() {
        int[][] entries = new int[slots.length][];
        for (int stage = 0, first = 0; stage < entries.length; first += entries[stage++].length) {
            entries[stage] = IntStream.range(
                            first, first + formulas.get(stage).entries().size())
                    .toArray();
        }
        return entries;
    }

    double[] apply(int stage, double[] seen) {
        return formulas.get(stage).apply(seen);
    }

    @Override
    public Program staged(Core core, Optional<Sampling> sampling) {
        Observations observed = new Stagewise(ofSlots, names, slots.length, sampling, Optional.empty())
                .observed(slots, this::apply, Optional.empty());
        return new Program(core, observed.ofEntries(core.entries().size(), entries()));
    }

    private Scenarios computed(Scenarios drawn) {
        return new DerivedScenarios(drawn) {
            @Override
            public void values(int scenario, double[] into) {
                double[] all = new double[names.size()];
                drawn.values(scenario, all);
                int slot = 0;
                int entry = 0;
                for (int stage = 0; stage < slots.length; stage++) {
                    double[] values =
                            formulas.get(stage).apply(Arrays.copyOfRange(all, slot, slot + slots[stage].length));
                    System.arraycopy(values, 0, into, entry, values.length);
                    slot += slots[stage].length;
                    entry += values.length;
                }
            }
        };
    }
}
