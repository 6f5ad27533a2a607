package org.recourse.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleException;
import org.recourse.commands.CommandLineService;

/** The launcher's Felix in the tests' own process, where a command costs no start-up. */
public final class Embedded implements AutoCloseable {
    private final Container container;
    private final ToIntFunction<String[]> commandLine;

    public Embedded(Path installation) {
        try {
            Installation installed = Installation.in(installation);
            container = Container.start(installed);
            commandLine = new CommandLineService(container::context, installed.version());
        } catch (IOException | BundleException failure) {
            throw new IllegalStateException("Felix did not start in " + installation, failure);
        }
    }

    /** Offers a service beside those of the bundles. */
    public <T> void register(Class<T> kind, T service) {
        container.context().registerService(kind, service, null);
    }

    /** Runs a command, which writes to the streams of {@link System}, and returns its exit code. */
    public int run(String... arguments) {
        return commandLine.applyAsInt(arguments);
    }

    @Override
    public void close() {
        container.close();
    }
}
