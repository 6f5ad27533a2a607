package org.recourse.commands;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code recourse undeploy}. */
@Command(
        description = "Deletes a bundle from the deploy folder.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example: recourse undeploy in-out-policy.jar"})
final class UndeployCommand implements Callable<Answer> {
    @Parameters(paramLabel = "NAME", description = "The jar's name in the deploy folder.")
    String jar = "";

    private final Host host;
    private final Console console;

    UndeployCommand(Host host, Console console) {
        this.host = host;
        this.console = console;
    }

    @Override
    public Answer call() {
        console.print(host.deployments().undeploy(jar));
        return Answer.DONE;
    }
}
