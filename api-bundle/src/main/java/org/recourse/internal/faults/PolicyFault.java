package org.recourse.internal.faults;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.recourse.api.SolveException;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;

/** Blames a policy for what no solver could go on with. */
public final class PolicyFault {
    private PolicyFault() {}

    /** Returns the failure for a policy that gave something, as in "a penalty of NaN". */
    public static SolveException of(Role<?> role, Selection<?> policy, String what) {
        return new SolveException(message(role.name(), policy.plugin().name(), "gave " + what));
    }

    /** Returns the words for what a policy did, as in "gave null". */
    public static String message(String role, String name, String deed) {
        return "The " + role + " '" + name + "' " + deed + ". Correct that policy, or choose another.";
    }

    /** Returns what a policy creates, having checked that it is something. A cluster's worker has no other check. */
    public static <P extends Plugin, T> T created(
            Role<P> role, Selection<P> policy, BiFunction<P, Options, @Nullable T> creation) {
        T created = creation.apply(policy.plugin(), policy.options());
        if (created == null) {
            throw of(role, policy, "null");
        }
        return created;
    }

    /** Returns the innermost place of a stack that is in a plugin's code, or an empty text. */
    public static String placeIn(StackTraceElement[] stack, Plugin plugin) {
        return Arrays.stream(stack)
                .flatMap(frame -> placeOf(frame, plugin).stream())
                .findFirst()
                .orElse("");
    }

    /** Returns a frame's file and line, if it is in a plugin's code. What that creates is known by its package. */
    public static Optional<String> placeOf(StackTraceElement frame, Plugin plugin) {
        String type = frame.getClassName();
        String home = plugin.getClass().getPackageName();
        String host = plugin.getClass().getNestHost().getName();
        // Single files need no package, and are then told apart by their classes and the file's name.
        boolean isOwn = type.substring(0, Math.max(0, type.lastIndexOf('.'))).equals(home)
                && (!home.isEmpty()
                        || (type + "$").startsWith(host + "$")
                        || (host + ".java").equals(frame.getFileName()));
        return isOwn ? Optional.of(" at " + frame.getFileName() + ":" + frame.getLineNumber()) : Optional.empty();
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
