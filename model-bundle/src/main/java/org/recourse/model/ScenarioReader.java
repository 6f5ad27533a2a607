package org.recourse.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.model.text.Messages;

/** Takes the values out of the scenarios of one list or sampler. The first scenario shows which values they give. */
final class ScenarioReader {
    final int[] slots;
    private final List<Uncertain> members = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();

    ScenarioReader(Binding binding, Scenario first) {
        Set<Integer> given = new TreeSet<>();
        for (Scenario.Value value = first.newest; value != null; value = value.earlier()) {
            given.add(binding.slotOf(value.name()));
        }
        for (int slot = 0; first.outcome != null && slot < binding.uncertain().size(); slot++) {
            Uncertain.Accessor accessor = binding.uncertain().get(slot).accessor;
            if (accessor != null && accessor.type().isInstance(first.outcome)) {
                given.add(slot);
            }
        }
        for (int slot : given) {
            positions.put(binding.uncertain().get(slot).name(), members.size());
            members.add(binding.uncertain().get(slot));
        }
        if (members.isEmpty()) {
            throw new InputException(
                    first.outcome == null
                            ? "The first scenario gives no uncertain value. Set them with Scenario.with."
                            : "No uncertain value is read from a "
                                    + first.outcome.getClass().getName()
                                    + ". Declare one with uncertain(name, type, accessor), or give a Scenario.");
        }
        slots = binding.claim(members.stream().map(Uncertain::name).toList());
    }

    /** Blames a scenario for a failure of the user's own code, or for a fault in its values. */
    static InputException failed(String scenario, RuntimeException failure) {
        String cause = failure instanceof InputException
                ? failure.getMessage()
                : "Your sampler, accessor or function threw " + failure + ". Make it work for every outcome.";
        return new InputException(scenario + " cannot be computed. " + cause, failure);
    }

    /** Returns a value for each of the slots. */
    double[] read(Scenario scenario) {
        double[] values = new double[slots.length];
        Arrays.fill(values, Double.NaN);
        for (Scenario.Value value = scenario.newest; value != null; value = value.earlier()) {
            Integer position = positions.get(value.name());
            if (position == null) {
                throw new InputException("It gives " + Messages.quote(value.name()) + ", but the first does not."
                        + Messages.suggestion(value.name(), positions.keySet()) + " Give the same values in each.");
            }
            values[position] = Double.isNaN(values[position]) ? value.number() : values[position];
        }
        for (int position = 0; position < values.length; position++) {
            if (Double.isNaN(values[position])) {
                values[position] = compute(members.get(position), scenario.outcome);
            }
        }
        return values;
    }

    private static double compute(Uncertain member, @Nullable Object outcome) {
        Uncertain.Accessor accessor = member.accessor;
        double value = accessor != null && outcome != null && accessor.type().isInstance(outcome)
                ? accessor.read().applyAsDouble(outcome)
                : Double.NaN;
        if (Double.isNaN(value)) {
            throw new InputException(
                    "It has no number for " + member.symbol().quoted() + ". Give the same values in each.");
        }
        return value;
    }
}
