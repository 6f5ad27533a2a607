package org.recourse.commands;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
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
    private final String version;

    @Activate
    public CommandLineService(@Reference Registry registry, BundleContext context) {
        this.registry = registry;
        version = context.getBundle().getVersion().toString().replace(".SNAPSHOT", "-SNAPSHOT");
    }

    @Override
    public int applyAsInt(String[] arguments) {
        Console console = new Console(utf8(System.out), utf8(System.err), Boolean.getBoolean("recourse.terminal"));
        return new Commands(Recourse.using(registry), console, version).run(arguments);
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, false, StandardCharsets.UTF_8);
    }
}
