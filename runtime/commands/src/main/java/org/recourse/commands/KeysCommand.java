package org.recourse.commands;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.recourse.commands.session.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code recourse keys}. */
@Command(
        description = "Creates the keys with which the members of a cluster know each other.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example: recourse keys cluster.p12"})
final class KeysCommand implements Callable<Answer> {
    @Parameters(paramLabel = "FILE", description = "The new file. Whoever can read it can join the cluster.")
    Path file = Path.of("");

    private final Host host;
    private final Console console;

    KeysCommand(Host host, Console console) {
        this.host = host;
        this.console = console;
    }

    @Override
    public Answer call() {
        host.start("cluster", Cluster.class).createKeys(file);
        console.print("Wrote " + file + ". Give it to the master and each worker with --keys, and to nobody else.");
        return Answer.DONE;
    }
}
