package org.recourse.shell;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandSession;

/** Puts Gogo's complaints into words that say what to type instead. */
final class Hints {
    private static final Pattern NO_METHOD = Pattern.compile("Cannot coerce ([^(]+)\\((.*)\\) to any of \\[(.*)]");

    private Hints() {}

    static String explain(Exception fault, String source, CommandSession session) {
        String message = fault.getMessage() == null ? fault.toString() : fault.getMessage();
        if (fault instanceof CommandNotFoundException missing) {
            return "There is no command '" + missing.getCommand() + "'. 'help' lists them.";
        }
        if (fault instanceof SyntaxError) {
            return "This cannot be read: " + message + ". Put a word with brackets in it in single quotes.";
        }
        Matcher call = NO_METHOD.matcher(message);
        if (!call.matches()) {
            return message;
        }
        String name = call.group(1);
        if (!call.group(3).isEmpty()) {
            return "'" + name + "' cannot take (" + call.group(2) + "). It takes " + call.group(3) + ".";
        }
        Matcher variable = Pattern.compile("(?i)\\$(\\w+)\\s+" + Pattern.quote(name) + "\\b")
                .matcher(source);
        Object target = variable.find() ? session.get(variable.group(1)) : null;
        return target == null
                ? "This value has no method '" + name + "'. Check its spelling."
                : "$" + variable.group(1) + " has no method '" + name + "'. It has: " + methods(target) + ".";
    }

    /** Shows, in quotes, the word that Gogo has split at the equals sign with this index. It has respelt numbers. */
    static String quoted(List<Object> arguments, int sign) {
        String word = "NAME[INDEX]=VALUE";
        if (sign >= 1 && sign + 1 < arguments.size()) {
            Object before = arguments.get(sign - 1);
            Object name = before instanceof List<?> indices && sign >= 2
                    ? arguments.get(sign - 2)
                            + indices.stream()
                                    .map(index -> index instanceof Number ? "INDEX" : String.valueOf(index))
                                    .collect(Collectors.joining(",", "[", "]"))
                    : before;
            word = name + "=" + arguments.get(sign + 1);
        }
        return "The shell splits words at brackets. Use single quotes: '" + word + "'.";
    }

    private static String methods(Object target) {
        return Arrays.stream(target.getClass().getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .map(Method::getName)
                .filter(name -> Arrays.stream(Object.class.getMethods())
                        .noneMatch(common -> common.getName().equals(name)))
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
    }
}
