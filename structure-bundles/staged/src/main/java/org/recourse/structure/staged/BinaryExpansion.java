package org.recourse.structure.staged;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.recourse.api.estimation.Interval;
import org.recourse.api.lshaped.Cut;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;

/**
 * The states between two stages as cuts see them. Where later stages have integers, a bounded integer state is written
 * as its least value plus binary digits, since only at binary states can a Lagrangian cut always reach the true cost.
 * Any other state is one component as it is.
 */
final class BinaryExpansion {
    /** Beyond so many digits, the cuts would take too long to become tight anyway. */
    private static final int MOST_DIGITS = 20;

    /** The ranges of the states, and then of their components. */
    final List<Interval> ranges;

    final List<Interval> componentRanges;

    /** For each component, its state. */
    final int[] stateOf;

    private final boolean[] isInteger;

    /** For each state, its digits, or 0 if it is not expanded. */
    private final int[] digits;

    private final boolean expands;

    /** Takes the states' ranges, and which states count as integers. */
    BinaryExpansion(List<Interval> given, IntPredicate integers) {
        isInteger = new boolean[given.size()];
        IntStream.range(0, isInteger.length).forEach(state -> isInteger[state] = integers.test(state));
        ranges = IntStream.range(0, isInteger.length)
                .mapToObj(state -> isInteger[state] ? whole(given.get(state)) : given.get(state))
                .toList();
        digits = IntStream.range(0, isInteger.length).map(this::digitsFor).toArray();
        expands = Arrays.stream(digits).anyMatch(count -> count > 0);
        stateOf = IntStream.range(0, digits.length)
                .flatMap(state -> IntStream.generate(() -> state).limit(Math.max(1, digits[state])))
                .toArray();
        componentRanges = Arrays.stream(stateOf)
                .mapToObj(state -> digits[state] > 0 ? new Interval(0, 1) : ranges.get(state))
                .toList();
    }

    int digits(int state) {
        return digits[state];
    }

    boolean isInteger(int state) {
        return isInteger[state];
    }

    /** Returns whether every component is 0 or 1, or cannot vary. */
    boolean isBinary() {
        return IntStream.range(0, stateOf.length)
                .allMatch(k -> componentRanges.get(k).width() == 0
                        || (isInteger[stateOf[k]] && componentRanges.get(k).equals(new Interval(0, 1))));
    }

    /** Returns whether that holds, and some components are at an end of their ranges. */
    boolean isBinary(double[] components) {
        return isBinary()
                && IntStream.range(0, components.length)
                        .allMatch(k -> components[k] == componentRanges.get(k).low()
                                || components[k] == componentRanges.get(k).high());
    }

    /** Returns the components of some states. Those of an integer outside its range are no digits, but add up to it. */
    double[] components(double[] states) {
        if (!expands) {
            return states;
        }
        double[] components = new double[stateOf.length];
        for (int state = 0, first = 0; state < digits.length; first += Math.max(1, digits[state++])) {
            double rest = states[state] - (digits[state] > 0 ? ranges.get(state).low() : 0);
            for (int digit = digits[state] - 1; digit > 0; digit--) {
                components[first + digit] = rest >= (1 << digit) - Tolerance.INTEGRALITY ? 1 : 0;
                rest -= components[first + digit] * (1 << digit);
            }
            components[first] = rest;
        }
        return components;
    }

    /** Returns the states that some components stand for, or their direction. */
    double[] states(double[] components, boolean isRay) {
        if (!expands) {
            return components;
        }
        double[] states = Dense.of(
                digits.length,
                state -> digits[state] > 0 && !isRay ? ranges.get(state).low() : 0);
        IntStream.range(0, stateOf.length).forEach(k -> states[stateOf[k]] += worth(k) * components[k]);
        return states;
    }

    /** Returns a cut on the states as one on their components. */
    Cut onComponents(Cut cut) {
        if (!expands) {
            return cut;
        }
        double[] least = states(new double[stateOf.length], false);
        Sum constant = new Sum().add(cut.constant());
        IntStream.range(0, least.length).forEach(state -> constant.add(cut.gradient()[state] * least[state]));
        double[] gradient = Dense.of(stateOf.length, k -> worth(k) * cut.gradient()[stateOf[k]]);
        return new Cut(cut.groups(), gradient, constant.lowered(), cut.causes());
    }

    private double worth(int component) {
        int digit = 0;
        while (digit < component && stateOf[component - digit - 1] == stateOf[component]) {
            digit++;
        }
        return 1 << digit;
    }

    private int digitsFor(int state) {
        Interval range = ranges.get(state);
        boolean suits = isInteger[state] && range.width() >= 1 && range.width() < (1 << MOST_DIGITS);
        return suits && !range.equals(new Interval(0, 1))
                ? Integer.SIZE - Integer.numberOfLeadingZeros((int) range.width())
                : 0;
    }

    private static Interval whole(Interval range) {
        double low = Math.ceil(range.low() - Tolerance.INTEGRALITY) + 0.0;
        return new Interval(low, Math.max(low, Math.floor(range.high() + Tolerance.INTEGRALITY) + 0.0));
    }
}
