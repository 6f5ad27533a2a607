package org.recourse.model;

import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.model.text.Messages;

/**
 * One outcome of some uncertain values, perhaps with a name and a probability. It is immutable: each method returns a
 * new scenario, in which a later value replaces an earlier one.
 */
public final class Scenario {
    private static final Scenario EMPTY = new Scenario(null, Double.NaN, null, null);

    final @Nullable String name;

    /** NaN if it is not given. */
    final double probability;

    final @Nullable Object outcome;
    final @Nullable Value newest;

    /** A link in a chain, which lets a sampler add a value without copying the others. */
    record Value(String name, double number, @Nullable Value earlier) {}

    private Scenario(@Nullable String name, double probability, @Nullable Object outcome, @Nullable Value newest) {
        this.name = name;
        this.probability = probability;
        this.outcome = outcome;
        this.newest = newest;
    }

    /** Returns a scenario with a name and no values yet. */
    public static Scenario named(String name) {
        return EMPTY.withName(name);
    }

    public static Scenario of(Uncertain value, double number) {
        return EMPTY.with(value, number);
    }

    public static Scenario of(Indexed<Uncertain> values, double... numbers) {
        return EMPTY.with(values, numbers);
    }

    /** Returns the scenario that an object of your own type stands for, so that it can get a name or a probability. */
    public static Scenario of(Object outcome) {
        return outcome instanceof Scenario scenario ? scenario : new Scenario(null, Double.NaN, outcome, null);
    }

    public Scenario with(Uncertain value, double number) {
        return with(value.name(), number);
    }

    /** Sets a value by its name, such as {@code yield[wheat]}. */
    public Scenario with(String value, double number) {
        if (Double.isNaN(number)) {
            throw new InputException("The value of " + Messages.quote(value) + " is NaN. Give it a number.");
        }
        return new Scenario(name, probability, outcome, new Value(value, number, newest));
    }

    /** Sets a family of values, in the order of its sets. */
    public Scenario with(Indexed<Uncertain> values, double... numbers) {
        if (numbers.length != values.size()) {
            throw new InputException(Messages.quote(values.toString()) + " has " + values.size() + " members, but "
                    + numbers.length + " values are given. Give one for each.");
        }
        Scenario scenario = this;
        int at = 0;
        for (Uncertain value : values) {
            scenario = scenario.with(value, numbers[at++]);
        }
        return scenario;
    }

    public Scenario withName(String newName) {
        return new Scenario(newName, probability, outcome, newest);
    }

    /** Sets the probability. In a list, every scenario has one, or else all are equally likely. */
    public Scenario withProbability(double newProbability) {
        if (!(newProbability >= 0 && newProbability <= 1)) {
            throw new InputException("The probability " + newProbability + " is out of range. Use one from 0 to 1.");
        }
        return new Scenario(name, newProbability, outcome, newest);
    }
}
