package org.recourse.shell;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Converters;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.recourse.commands.session.CommandSet;

/**
 * Publishes the shell's commands. Those of Gogo's JLine bundle are among them, because starting that bundle would also
 * start its own console.
 */
final class Vocabulary {
    private static final String GUIDE = """

            'help solve' gives a command's options and an example. The sp: may be left out.

              p = (sp:load examples/farmer.sp --scenarios examples/farmer.csv)
              r = (sp:solve $p --solver lshaped --regularization level)
              echo ($r objective)
              sp:evaluate $p --decision $r
              sp:compare $p --with --solver lshaped --with --solver ph

            Bundles: lb, start, stop, headers. Files: cd, ls, cat, grep, less. Scripts: source, each, if, try.
            Also history, jobs and exit.
            """;

    private final BundleContext context;
    private final CommandSet commands;
    private final Calls calls;

    Vocabulary(BundleContext context, CommandSet commands, Calls calls) {
        this.context = context;
        this.commands = commands;
        this.calls = calls;
    }

    void publish(CommandProcessor processor, Display display, Script script) {
        context.registerService(Converter.class, display, null);
        context.registerService(
                Converter.class, new Converters(context.getBundle(0).getBundleContext()), null);
        for (String name : commands.summaries().keySet()) {
            function("sp", name, (session, arguments) -> calls.call(name, session, arguments));
        }
        Posix posix = new Posix(processor);
        publish(
                "gogo", posix, "cat", "grep", "sort", "sleep", "cd", "pwd", "ls", "less", "head", "tail", "clear", "wc",
                "date");
        publish("gogo", new Procedural(), "each", "if", "not", "throw", "try", "until", "while", "break", "continue");
        publish("gogo", new Builtin(), "format", "new", "set", "tac", "type", "jobs", "fg", "bg", "history");
        function("gogo", "echo", (session, arguments) -> echo(arguments));
        function("gogo", "help", this::help);
        function("gogo", "exit", (session, arguments) -> {
            String code = arguments.isEmpty() ? "0" : String.valueOf(arguments.get(0));
            if (!code.matches("\\d{1,3}")) {
                throw new IllegalArgumentException("The exit code is '" + code + "'. Give a number from 0 to 255.");
            }
            throw Stop.exit(Integer.parseInt(code));
        });
        function("gogo", "source", (session, arguments) -> {
            if (arguments.size() != 1) {
                throw new IllegalArgumentException("source takes the path of one script.");
            }
            script.run(session.currentDir().resolve(String.valueOf(arguments.get(0))));
            return null;
        });
    }

    /** Prints words as they are. Gogo's own echo would act on the backslashes and control characters in a name. */
    private static @Nullable Object echo(List<Object> arguments) {
        String line = arguments.stream().map(String::valueOf).collect(Collectors.joining(" "));
        Process.Utils.current()
                .out()
                .writeBytes((Display.printable(line) + System.lineSeparator()).getBytes(StandardCharsets.UTF_8));
        return null;
    }

    private @Nullable Object help(CommandSession session, List<Object> arguments) throws Exception {
        Map<String, String> summaries = commands.summaries();
        if (arguments.isEmpty()) {
            PrintStream out = Process.Utils.current().out();
            summaries.forEach((name, summary) -> out.printf("sp:%-10s %s%n", name, summary));
            out.print(GUIDE);
            return null;
        }
        String name = String.valueOf(arguments.get(0)).replaceFirst("^sp:", "");
        if (summaries.containsKey(name)) {
            return calls.call(name, session, List.of("--help"));
        }
        if (session.get("felix:" + name) != null && session.get("gogo:" + name) == null) {
            return ((Function) session.get("felix:help")).execute(session, new ArrayList<>(List.of(name)));
        }
        throw new IllegalArgumentException(
                "There is no help on '" + name + "'. 'help' lists the commands, and most of Gogo's take --help.");
    }

    private void function(String scope, String name, Function function) {
        publish(scope, function, name);
    }

    @SuppressWarnings("JdkObsolete")
    private void publish(String scope, Object target, String... names) {
        Hashtable<String, Object> properties = new Hashtable<>();
        properties.put(CommandProcessor.COMMAND_SCOPE, scope);
        properties.put(CommandProcessor.COMMAND_FUNCTION, names);
        context.registerService(Object.class, target, properties);
    }
}
