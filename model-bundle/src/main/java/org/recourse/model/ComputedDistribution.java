package org.recourse.model;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.recourse.api.InputException;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Recipe;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.model.text.Messages;

/**
 * The distribution of a core's random entries, computed from that of the model's uncertain values.
 *
 * @param registers where the tape leaves each entry
 */
record ComputedDistribution(
        Distribution uncertain, Tape tape, int[] registers, List<RandomEntry> entries, EntryNames names)
        implements Distribution {
    @Override
    public Scenarios enumerate() {
        return new Computed(uncertain.enumerate(), tape, registers, entries, names::misfit);
    }

    @Override
    public Scenarios sample(Sampling sampling) {
        return new Computed(uncertain.sample(sampling), tape, registers, entries, names::misfit);
    }

    /** The computed scenarios. The misfit completes a sentence on a value that an entry does not allow. */
    record Computed(
            Scenarios given,
            Tape tape,
            int[] registers,
            List<RandomEntry> entries,
            BiFunction<RandomEntry, Double, String> misfit)
            implements Scenarios {
        @Override
        public Optional<Recipe> recipe() {
            return given.recipe().flatMap(recipe -> TapeFactory.recipe(recipe, tape, registers, entries));
        }

        @Override
        public int count() {
            return given.count();
        }

        @Override
        public double probability(int scenario) {
            return given.probability(scenario);
        }

        @Override
        public void values(int scenario, double[] into) {
            double[] computed;
            try {
                computed = tape.run(given, scenario);
            } catch (RuntimeException failure) {
                throw ScenarioReader.failed("Scenario " + Messages.quote(name(scenario)), failure);
            }
            for (int entry = 0; entry < registers.length; entry++) {
                double value = computed[registers[entry]];
                if (!Double.isFinite(value) && !EntryNames.allows(entries.get(entry), value)) {
                    throw new InputException("Scenario " + Messages.quote(name(scenario)) + " makes "
                            + misfit.apply(entries.get(entry), value));
                }
                into[entry] = value + 0.0;
            }
        }

        @Override
        public String name(int scenario) {
            return given.name(scenario);
        }

        @Override
        public int leader(int scenario, int stage) {
            return given.leader(scenario, stage);
        }
    }
}
