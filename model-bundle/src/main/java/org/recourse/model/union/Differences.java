package org.recourse.model.union;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.recourse.api.InputException;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.RandomEntry;

/** The places at which some scenario differs from a core, and each scenario's values there. */
final class Differences {
    private static final long MOST_VALUES = 100_000_000;

    private final Map<RandomEntry, Integer> slots = new LinkedHashMap<>();

    /** For each scenario, its values in the slots that were known when it was last closed. */
    private final List<double[]> values = new ArrayList<>();

    /** The core's value in each slot, and the open scenario's, with room for more. */
    private double[] defaults = new double[16];

    private double[] current = {};
    private int scenario;
    private LinearProgram core = LinearProgram.builder().build();

    List<RandomEntry> entries() {
        return List.copyOf(slots.keySet());
    }

    /** Returns each scenario's value at every place. */
    double[][] values() {
        values.replaceAll(own -> completed(own, slots.size()));
        return values.toArray(new double[0][]);
    }

    /** Turns to the next scenario or an earlier one. The core may have grown, but is otherwise the same each time. */
    void open(int number, LinearProgram grown) {
        if (number == values.size()) {
            values.add(new double[0]);
        }
        scenario = number;
        core = grown;
        current = completed(values.get(number), defaults.length);
    }

    void note(RandomEntry entry, double value) {
        double usual = entry.valueIn(core);
        if (value == usual) {
            return;
        }
        int slot = Objects.requireNonNullElse(slots.putIfAbsent(entry, slots.size()), slots.size() - 1);
        if (slot == defaults.length) {
            defaults = Arrays.copyOf(defaults, 2 * slot);
            current = Arrays.copyOf(current, 2 * slot);
        }
        defaults[slot] = usual;
        current[slot] = value;
    }

    void close(Function<String, InputException> fault) {
        if ((long) values.size() * slots.size() > MOST_VALUES) {
            throw fault.apply("The scenarios times the places at which they differ pass the limit of 100,000,000."
                    + " Use fewer scenarios.");
        }
        values.set(scenario, Arrays.copyOf(current, slots.size()));
    }

    private double[] completed(double[] own, int length) {
        double[] all = Arrays.copyOf(defaults, length);
        System.arraycopy(own, 0, all, 0, own.length);
        return all;
    }
}
