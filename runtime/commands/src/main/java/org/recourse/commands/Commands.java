package org.recourse.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.recourse.api.InputException;
import org.recourse.api.Recourse;
import org.recourse.api.SolveException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command that they name, and turns whatever goes wrong into a message and a code. */
@Command(
        name = "recourse",
        description = "Solves stochastic programs.",
        mixinStandardHelpOptions = true,
        footer = {
            "",
            "Exit codes: 0 optimal, 1 failure, 2 bad input, 3 infeasible or unbounded, 4 stopped at a limit.",
            "Run 'recourse COMMAND --help' for a command's options."
        })
final class Commands {
    private final Console console;
    private final String version;
    private final Map<String, Callable<Answer>> subcommands = new LinkedHashMap<>();

    Commands(Recourse recourse, Console console, String version) {
        this.console = console;
        this.version = version;
        // A command in this table is also the shell's sp:NAME.
        subcommands.put("solve", new SolveCommand(recourse, console));
        subcommands.put("analyze", new AnalyzeCommand(recourse, console));
        subcommands.put("evaluate", new EvaluateCommand(recourse, console));
        subcommands.put("saa", new SaaCommand(recourse, console));
        subcommands.put("show", new ShowCommand(recourse, console));
        subcommands.put("export", new ExportCommand(recourse, console));
        subcommands.put("plugins", new PluginsCommand(recourse.registry(), console));
    }

    int run(String... arguments) {
        try {
            CommandLine parser = parser(arguments);
            if (arguments.length == 0) {
                parser.usage(console.err());
                return ExitCode.BAD_INPUT;
            }
            int code = parser.execute(arguments);
            return parser.getSubcommands().values().stream()
                    .map(command -> command.<Answer>getExecutionResult())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .map(Answer::exitCode)
                    .orElse(code);
        } catch (OutOfMemoryError exhausted) {
            console.tell("error: Out of memory with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Allow more, as with JAVA_OPTS=-Xmx8g, or use fewer scenarios.");
            return ExitCode.FAILURE;
        } finally {
            console.flush();
        }
    }

    private CommandLine parser(String[] arguments) {
        CommandLine parser = new CommandLine(this);
        // Reading a command's annotations takes time, so the others are left out when one is named.
        boolean named = arguments.length > 0 && subcommands.containsKey(arguments[0]);
        subcommands.forEach((name, command) -> {
            if (!named || name.equals(arguments[0])) {
                CommandLine subcommand = new CommandLine(command);
                subcommand.getCommandSpec().version("recourse " + version);
                parser.addSubcommand(name, subcommand);
            }
        });
        parser.getCommandSpec().version("recourse " + version);
        return parser.setOut(console.out())
                .setErr(console.err())
                .registerConverter(Argument.class, text -> new Argument(Path.of(text)))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler((fault, ignored) -> misused(fault))
                .setExecutionExceptionHandler((thrown, command, parsed) -> failed(thrown));
    }

    private int misused(ParameterException fault) {
        console.tell("error: " + fault.getMessage());
        UnmatchedArgumentException.printSuggestions(fault, console.err());
        console.tell("Run '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help' for the usage.");
        return ExitCode.BAD_INPUT;
    }

    private int failed(Exception thrown) {
        if (thrown instanceof InputException || thrown instanceof SolveException) {
            console.tell("error: " + thrown.getMessage());
            return thrown instanceof InputException ? ExitCode.BAD_INPUT : ExitCode.FAILURE;
        }
        console.tell("error: An internal fault ended the command: " + thrown);
        if (Boolean.getBoolean("recourse.trace")) {
            thrown.printStackTrace(console.err());
        } else {
            console.tell("Run it again with JAVA_OPTS=-Drecourse.trace=true for the details to put in a report.");
        }
        return ExitCode.FAILURE;
    }
}
