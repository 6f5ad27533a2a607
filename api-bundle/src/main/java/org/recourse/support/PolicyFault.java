package org.recourse.support;

import org.recourse.api.SolveException;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;

/** Blames a policy for a number that no solver could go on with. */
public final class PolicyFault {
    private PolicyFault() {}

    /** Returns the failure for a policy that gave something, as in "a penalty of NaN". */
    public static SolveException of(Role<?> role, Selection<?> policy, String what) {
        return new SolveException("The " + role.name() + " '" + policy.plugin().name() + "' gave " + what
                + ". Correct that policy, or choose another.");
    }

    /** Fails unless all the numbers that a policy gave are finite. */
    public static void requireFinite(Role<?> role, Selection<?> policy, String what, double... numbers) {
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                throw of(role, policy, what + " with the value " + number);
            }
        }
    }

    /** Returns a value for an engine. A NaN is refused while the policy that gave it is still on the stack. */
    public static double number(double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("An engine cannot take the value NaN.");
        }
        return value;
    }
}
