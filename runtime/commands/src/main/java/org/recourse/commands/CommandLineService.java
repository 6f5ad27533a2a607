package org.recourse.commands;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.recourse.api.Recourse;
import org.recourse.api.plugin.Registry;
import org.recourse.commands.session.CommandSet;

/** The command line as the launcher calls it: arguments in, exit code out. */
public final class CommandLineService implements ToIntFunction<String[]> {
    private final Registry registry;
    private final Host host;

    /** Takes what waits until the framework has started. */
    public CommandLineService(Supplier<BundleContext> context, String version) {
        registry = new ServiceRegistry(context);
        host = new Host(context, version);
    }

    @Override
    public int applyAsInt(String[] arguments) {
        Console console = new Console(utf8(System.out), utf8(System.err), Boolean.getBoolean("recourse.terminal"));
        try {
            if (List.of(arguments).equals(List.of(PythonServer.FLAG))) {
                return new PythonServer(Recourse.using(registry), host, console.out()).serve();
            }
            int code = new Commands(Recourse.using(registry), console, host, Commands.Front.COMMAND_LINE)
                    .run(new Words(List.of(arguments), Path.of("")))
                    .exitCode();
            if (console.out().checkError()) {
                console.tell(CommandSet.LOST_OUTPUT);
                return ExitCode.FAILURE;
            }
            return code;
        } finally {
            host.resign();
        }
    }

    /** Only around a {@code PrintStream} itself does a writer see the errors that the stream swallows. */
    private static PrintWriter utf8(PrintStream stream) {
        return new PrintWriter(stream, false, StandardCharsets.UTF_8);
    }
}
