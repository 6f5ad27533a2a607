package org.recourse.shell;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.Map;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.recourse.commands.session.CommandSet;

/**
 * Has Felix File Install watch the deploy folder. Every file is claimed from it and left to the commands' own
 * deployment, since File Install would uninstall a bundle under a running solve, and passes over a broken jar in
 * silence.
 */
final class FolderWatch implements ArtifactInstaller {
    private final CommandSet commands;

    private FolderWatch(CommandSet commands) {
        this.commands = commands;
    }

    static void start(BundleContext context, CommandSet commands, PrintStream err) {
        try {
            Files.createDirectories(commands.deployFolder());
            // File Install splits its folder at commas before it substitutes properties.
            System.setProperty("recourse.watched", commands.deployFolder().toString());
            Map.of(
                            "dir", "${recourse.watched}",
                            "filter", ".*\\.(jar|java)",
                            "subdir.mode", "skip",
                            "poll", "250",
                            "disableNio2", "true",
                            "log.level", "0",
                            "tmpdir", context.getDataFile("watch").getPath())
                    .forEach((key, value) -> System.setProperty("felix.fileinstall." + key, value));
            context.registerService(ArtifactInstaller.class, new FolderWatch(commands), null);
            FrameworkUtil.getBundle(ArtifactInstaller.class).start(Bundle.START_TRANSIENT);
        } catch (IOException | BundleException failure) {
            err.println(Display.printable("warning: " + commands.deployFolder()
                    + " cannot be watched for bundles. Name a writable folder with --deploy."));
        }
    }

    @Override
    public boolean canHandle(File jar) {
        return true;
    }

    @Override
    public void install(File jar) {
        commands.rescan();
    }

    @Override
    public void update(File jar) {
        commands.rescan();
    }

    @Override
    public void uninstall(File jar) {
        commands.rescan();
    }
}
