package org.recourse.commands;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.recourse.api.Recourse;
import org.recourse.api.plugin.Registry;

/** The command line as the service that the launcher calls: arguments in, exit code out. */
@Component(property = "recourse.service=command-line")
public final class CommandLineService implements ToIntFunction<String[]> {
    private final Registry registry;
    private final Host host;

    @Activate
    public CommandLineService(@Reference Registry registry, BundleContext context) {
        this.registry = registry;
        host = new Host(context);
    }

    @Override
    public int applyAsInt(String[] arguments) {
        Console console = new Console(utf8(System.out), utf8(System.err), Boolean.getBoolean("recourse.terminal"));
        try {
            return Commands.forCommandLine(Recourse.using(registry), console, host)
                    .run(new Words(List.of(arguments), Path.of("")))
                    .exitCode();
        } finally {
            host.resign();
        }
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, false, StandardCharsets.UTF_8);
    }
}
