package org.recourse.commands;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code recourse deploy}. */
@Command(
        description = "Checks a bundle and copies it into the deploy folder, for this run and later ones.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example: recourse deploy examples/in-out-policy/target/in-out-policy.jar"})
final class DeployCommand implements Callable<Answer> {
    @Parameters(paramLabel = "JAR", description = "The bundle. It replaces a deployed jar of the same name.")
    Path jar = Path.of("");

    private final Host host;
    private final Console console;

    DeployCommand(Host host, Console console) {
        this.host = host;
        this.console = console;
    }

    @Override
    public Answer call() {
        console.print(host.deployments().deploy(jar));
        return Answer.DONE;
    }
}
