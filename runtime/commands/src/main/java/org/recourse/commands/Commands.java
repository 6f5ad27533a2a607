package org.recourse.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.recourse.api.InputException;
import org.recourse.api.Recourse;
import org.recourse.api.SolveException;
import org.recourse.commands.deploy.Deployments;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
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
    private static final String DEPLOY = "--deploy";

    private final Console console;
    private final Recourse recourse;
    private final Host host;
    private final Front front;
    private ReadingClock clock = new ReadingClock();
    private final Map<String, Callable<Answer>> subcommands = new LinkedHashMap<>();

    private Optional<ReportOption> report = Optional.empty();

    /** Who gives the commands. */
    enum Front {
        COMMAND_LINE,
        SHELL,
        PYTHON
    }

    Commands(Recourse recourse, Console console, Host host, Front front) {
        this.recourse = recourse;
        this.console = console;
        this.host = host;
        this.front = front;
        Subcommand.Context context = new Subcommand.Context(recourse, host, console);
        // A command in this table is also the shell's sp:NAME.
        subcommands.put("solve", new SolveCommand(context));
        subcommands.put("analyze", new AnalyzeCommand(context));
        subcommands.put("evaluate", new EvaluateCommand(context));
        subcommands.put("saa", new SaaCommand(context));
        subcommands.put("simulate", new SimulateCommand(context));
        subcommands.put("decide", new DecideCommand(context));
        subcommands.put("values", new ValuesCommand(context));
        subcommands.put("sweep", new SweepCommand(context));
        subcommands.put("show", new ShowCommand(recourse, console));
        subcommands.put("export", new ExportCommand(context));
        subcommands.put("plugins", new PluginsCommand(context));
        subcommands.put("compare", new CompareCommand(context));
        subcommands.put("new", new NewCommand(context));
        subcommands.put("check", new CheckCommand(context));
        subcommands.put("deploy", new DeployCommand(context));
        subcommands.put("undeploy", new UndeployCommand(context));
        if (front != Front.COMMAND_LINE) {
            subcommands.put("load", new LoadCommand(context));
        }
        if (front == Front.SHELL) {
            subcommands.put("cluster", new ClusterCommand(context));
        } else {
            subcommands.put("shell", new ShellCommand(context));
            subcommands.put("worker", new WorkerCommand(context));
            subcommands.put("keys", new KeysCommand(context));
        }
    }

    Map<String, String> summaries() {
        Map<String, String> summaries = new LinkedHashMap<>();
        subcommands.forEach((name, command) -> summaries.put(
                name,
                String.join(" ", command.getClass().getAnnotation(Command.class).description())));
        return summaries;
    }

    CommandSpec specification(String name) {
        CommandSpec command = CommandSpec.forAnnotatedObject(subcommands.get(name));
        ClusterUse.offer(command);
        return command;
    }

    /** Returns the report that the last command could have saved. */
    Optional<Supplier<String>> page() {
        return report.flatMap(option -> option.page);
    }

    Answer run(Words words) {
        String[] arguments = words.text();
        try {
            CommandLine parser = parser(arguments);
            if (arguments.length == 0) {
                parser.usage(console.err());
                return new Answer(null, ExitCode.BAD_INPUT);
            }
            words.registerConverters(parser, recourse.registry());
            int code = parser.execute(arguments);
            for (CommandLine command : parser.getSubcommands().values()) {
                if (command.getExecutionResult() instanceof Answer answer) {
                    return answer;
                }
            }
            return new Answer(null, code);
        } catch (LinkageError | OutOfMemoryError fault) {
            return new Answer(null, failed(fault, console));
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
                subcommand.getCommandSpec().version("recourse " + host.version());
                ClusterUse.offer(subcommand.getCommandSpec());
                if (front != Front.SHELL) {
                    subcommand.getCommandSpec().addOption(deployOption());
                }
                parser.addSubcommand(name, subcommand);
            }
        });
        parser.getCommandSpec().version("recourse " + host.version());
        return parser.setOut(console.out())
                .setErr(console.err())
                .setExecutionStrategy(this::executeWithProgress)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler((fault, ignored) -> misused(fault))
                .setExecutionExceptionHandler((thrown, command, parsed) ->
                        thrown instanceof CancellationException ? stopped(command) : failed(thrown, console));
    }

    private static OptionSpec deployOption() {
        return OptionSpec.builder(DEPLOY)
                .type(Path.class)
                .paramLabel("DIR")
                .description("The folder of your own policies (default: deploy in the Recourse home).")
                .build();
    }

    /** The signs of life cover all that a command does, from compiling policies to writing its files. */
    private int executeWithProgress(ParseResult parsed) {
        clock = new ReadingClock();
        parsed.subcommands().forEach(command -> clock.attachTo(command.commandSpec()));
        Optional<ProgressOption> progress = Optional.ofNullable(parsed.subcommand())
                .flatMap(command -> ClusterUse.mixin(command.commandSpec(), ProgressOption.class));
        report = Optional.ofNullable(parsed.subcommand())
                .flatMap(command -> ClusterUse.mixin(command.commandSpec(), ReportOption.class));
        progress.ifPresent(option -> option.open(console, clock));
        try {
            return execute(parsed);
        } finally {
            progress.ifPresent(option -> option.display.close());
        }
    }

    /** Runs the command with the bundles that the deploy folder holds now. */
    private int execute(ParseResult parsed) {
        Path folder = parsed.hasSubcommand() ? parsed.subcommand().matchedOptionValue(DEPLOY, null) : null;
        if (folder != null && !Files.isDirectory(folder)) {
            return failed(
                    new InputException(DEPLOY + " " + folder + " is not a folder. Create it, or name another."),
                    console);
        }
        try {
            parsed.subcommands().forEach(command -> OutputGuard.check(command, host));
        } catch (InputException clash) {
            return failed(clash, console);
        }
        parsed.subcommands().forEach(this::warnOfDroppedFiles);
        Deployments deployments = host.open(folder, console);
        if (parsed.hasSubcommand() && !asksForHelp(parsed) && !asksForHelp(parsed.subcommand())) {
            try {
                ClusterUse.begin(parsed.subcommand().commandSpec(), host, console);
            } catch (InputException | SolveException refusal) {
                return failed(refusal, console);
            }
        }
        deployments.commandBegins();
        try {
            host.shipments().ifPresent(shipments -> shipments.renew(console));
            return new CommandLine.RunLast().execute(parsed);
        } finally {
            deployments.commandEnds();
        }
    }

    /** A later flag overrides an earlier one, which someone who names two files may not expect. */
    private void warnOfDroppedFiles(ParseResult command) {
        for (OptionSpec option : command.matchedOptionsSet()) {
            if (option.type() == Path.class && Set.copyOf(option.stringValues()).size() > 1) {
                console.warn(option.longestName() + " takes one file, so only the last counts: " + option.getValue()
                        + ". Leave out the others.");
            }
        }
    }

    private static boolean asksForHelp(ParseResult parsed) {
        return parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested();
    }

    private int misused(ParameterException fault) {
        console.tell("error: " + fault.getMessage());
        UnmatchedArgumentException.printSuggestions(fault, console.err());
        CommandSpec command = fault.getCommandLine().getCommandSpec();
        console.tell(
                switch (front) {
                    case COMMAND_LINE -> "Run '" + command.qualifiedName() + " --help' for the usage.";
                    case SHELL -> "Run 'sp:" + command.name() + " --help' for the usage.";
                    case PYTHON ->
                        "The keywords are the flags that 'python -m pyrecourse "
                                + command.name().replace("load", "solve") + " --help' lists.";
                });
        return ExitCode.BAD_INPUT;
    }

    private int stopped(CommandLine command) {
        boolean asJson = command.getParseResult().matchedOptionValue("--json", false);
        return Unread.report(command.getCommandName(), clock, asJson, console);
    }

    /** Reports what ended a command, and returns the exit code. */
    static int failed(Throwable thrown, Console console) {
        if (thrown instanceof LinkageError) {
            console.tell("error: A class cannot be loaded: " + thrown.getMessage()
                    + ". If its bundle was replaced or removed, load the model again.");
            return ExitCode.FAILURE;
        }
        if (thrown instanceof OutOfMemoryError) {
            console.tell("error: Out of memory with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Allow more, as with JAVA_OPTS=-Xmx8g, or use fewer scenarios.");
            return ExitCode.FAILURE;
        }
        if (thrown instanceof InputException || thrown instanceof SolveException) {
            console.tell("error: " + thrown.getMessage());
            return thrown instanceof InputException ? ExitCode.BAD_INPUT : ExitCode.FAILURE;
        }
        console.tell("error: An internal fault ended the command: " + thrown);
        if (Boolean.getBoolean("recourse.trace")) {
            thrown.printStackTrace(console.err());
            console.flush();
        } else {
            console.tell("Run it again with JAVA_OPTS=-Drecourse.trace=true for the details to put in a report.");
        }
        return ExitCode.FAILURE;
    }
}
