package org.recourse.commands;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code recourse undeploy}. */
@Command(
        description = "Takes a source or a jar out of the deploy folder.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example: recourse undeploy my-rule"})
final class UndeployCommand implements Callable<Answer> {
    @Parameters(paramLabel = "NAME", description = "The name of a policy, or of its file.")
    String name = "";

    private final Host host;
    private final Console console;

    UndeployCommand(Host host, Console console) {
        this.host = host;
        this.console = console;
    }

    @Override
    public Answer call() {
        console.print(host.deployments().undeploy(name));
        return Answer.DONE;
    }
}
