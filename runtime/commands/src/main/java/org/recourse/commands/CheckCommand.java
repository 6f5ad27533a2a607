package org.recourse.commands;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.recourse.api.InputException;
import org.recourse.api.Recourse;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code recourse check}. */
@Command(
        description = "Tests an installed policy on problems with known answers.",
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        footer = {"", "Example: recourse check level:lambda=0.7"})
final class CheckCommand implements Callable<Answer> {
    @Parameters(paramLabel = "NAME", description = "The policy, with any options. Every role that has it is tested.")
    String choice = "";

    private final Recourse recourse;
    private final Host host;
    private final Console console;

    CheckCommand(Recourse recourse, Host host, Console console) {
        this.recourse = recourse;
        this.host = host;
        this.console = console;
    }

    @Override
    public Answer call() {
        String name = Choice.parse(choice).name();
        List<Role<?>> roles = NewCommand.roles()
                .filter(role -> recourse.registry().all(role.kind()).stream()
                        .anyMatch(plugin -> plugin.name().equals(name)))
                .toList();
        if (roles.isEmpty()) {
            throw new InputException("No policy is named '" + name
                    + "'. Give its file to 'deploy', and correct it if it is refused."
                    + " 'plugins' lists what is installed.");
        }
        host.deployments()
                .refusedFileOf(name)
                .ifPresent(file -> console.tell("warning: " + file + " was refused, so this checks its last version."));
        boolean hasPassed = true;
        for (Role<?> role : roles) {
            Optional<String> failures = host.workbench().check(recourse, role, choice);
            failures.ifPresentOrElse(
                    text -> console.tell("error: " + text),
                    () -> console.print("The " + role.name() + " " + choice + " passed."));
            hasPassed &= failures.isEmpty();
        }
        return hasPassed ? Answer.DONE : new Answer(null, ExitCode.FAILURE);
    }
}
