package org.recourse.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.recourse.api.InputException;
import org.recourse.api.program.RandomEntry;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.model.reading.Origins;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;

/** Describes the numbers of a core in the model's own names, and with the lines that they come from. */
record EntryNames(
        List<String> columns,
        List<String> rows,
        Map<Integer, Variable> kinks,
        List<Uncertain> uncertain,
        Origins origins,
        UnaryOperator<RandomEntry> asDeclared)
        implements ComputedDistribution.Misfit {

    EntryNames(List<Uncertain> uncertain, Origins origins, UnaryOperator<RandomEntry> asDeclared) {
        this(new ArrayList<>(), new ArrayList<>(), new HashMap<>(), uncertain, origins, asDeclared);
    }

    void addColumn(Variable variable) {
        if (variable.definition != null) {
            kinks.put(columns.size(), variable);
        }
        columns.add(
                variable.definition == null
                        ? variable.name()
                        : AuxiliaryNames.of(variable.definition.function(), kinks.size()));
    }

    /** Returns whether a number can stand at a place. Only a limit can be infinite, on its open side. */
    static boolean allows(RandomEntry entry, double value) {
        return switch (entry.target()) {
            case ROW_LOWER, COLUMN_LOWER -> value < Double.POSITIVE_INFINITY;
            case ROW_UPPER, COLUMN_UPPER -> value > Double.NEGATIVE_INFINITY;
            case CONSTANT -> Double.isFinite(value);
            case COST, COEFFICIENT -> Math.abs(value) < Tolerance.TOO_LARGE;
        };
    }

    /** Returns the fault of a value that a place does not allow, and that is the same in all scenarios. */
    InputException misfit(RandomEntry entry, double value) {
        return fault("The model", entry, value, origins.blameParameters(asDeclared.apply(entry)));
    }

    @Override
    public InputException misfit(String scenario, RandomEntry entry, double value, int slot, double outcome) {
        String blame = Magnitudes.isSuspect(outcome) && Double.isFinite(outcome)
                ? origins.blame(uncertain.get(slot).name(), outcome)
                : origins.blameParameters(asDeclared.apply(entry));
        return fault(scenario, entry, value, blame);
    }

    /** Returns the values of some entries in an outcome of a stage, if their places allow them. */
    double[] checked(int stage, double[] values, IntFunction<RandomEntry> entries) {
        for (int k = 0; k < values.length; k++) {
            if (!allows(entries.apply(k), values[k])) {
                throw fault("An outcome of stage " + (stage + 1), entries.apply(k), values[k], "");
            }
            if (entries.apply(k).target() == RandomEntry.Target.ROW_LOWER
                    && Magnitudes.isInfinite(values[k])
                    && rows.get(entries.apply(k).row()).endsWith(AuxiliaryNames.EQUATION)) {
                throw new InputException("An outcome makes " + row(entries.apply(k))
                        + " 1e20 or more in size, which is too much to carry into a later stage. Use a"
                        + " limit that could be reached.");
            }
        }
        return values;
    }

    private InputException fault(String maker, RandomEntry entry, double value, String blame) {
        Variable kinked = kinks.get(entry.column());
        if (kinked != null && kinked.definition != null && kinked.mayErr && Double.isNaN(value)) {
            String use = entry.row() < 0
                    ? "the objective"
                    : row(entry).startsWith("'_") ? "an enclosing function" : row(entry);
            return origins.faultAtCall(kinked, kinked.definition.misuse(maker, use));
        } else if (entry.row() >= 0 && row(entry).startsWith("'_square.") && Double.isNaN(value)) {
            return new InputException(maker + " gives a square in an objective an undefined weight, or one of the wrong"
                    + " sign, so it is not convex. Let squares add to a cost, or be taken off a profit.");
        }
        String place = switch (entry.target()) {
            case CONSTANT -> "the objective's constant";
            case COST -> "the cost of " + column(entry);
            case COEFFICIENT -> "the coefficient of " + column(entry) + " in " + row(entry);
            case ROW_LOWER, ROW_UPPER -> "a limit of " + row(entry);
            case COLUMN_LOWER, COLUMN_UPPER -> "a bound of " + column(entry);
        };
        String rest = Double.isFinite(value)
                ? Magnitudes.tooLarge(value) + blame + " " + Magnitudes.REMEDY
                : (Double.isNaN(value) ? "undefined." : "infinite." + blame)
                        + " Look for a division by zero, an overflow, a root or logarithm of a negative number,"
                        + " or an uncertain index outside its set.";
        return origins.fault(asDeclared.apply(entry), maker + " makes " + place + " " + rest);
    }

    private String column(RandomEntry entry) {
        return Messages.quote(columns.get(entry.column()));
    }

    private String row(RandomEntry entry) {
        return Messages.quote(rows.get(entry.row()));
    }
}
