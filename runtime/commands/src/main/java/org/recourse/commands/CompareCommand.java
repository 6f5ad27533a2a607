package org.recourse.commands;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.report.HtmlReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code recourse compare}. */
@Command(
        description = "Solves one program in several configurations, and tabulates them.",
        footer = {
            "",
            "Example: recourse compare examples/farmer/farmer.cor --solver lshaped",
            "             --with --regularization none --with --regularization level"
        })
final class CompareCommand extends SolvingCommand {
    /** Each configuration's share of the warm-up, which small programs end after so many rounds. */
    private static final Duration WARM_UP = Duration.ofMillis(1500);

    private static final int WARM_UP_ROUNDS = 10;

    @Option(
            names = "--with",
            required = true,
            paramLabel = "OPTIONS",
            parameterConsumer = ConfigurationReader.class,
            description = "Starts a configuration, made of the solver options that follow."
                    + " Those before the first --with hold for all.")
    List<String> configurations = new ArrayList<>();

    private final Map<String, SolverOptions> changes = new LinkedHashMap<>();

    /** Takes the solver options that follow {@code --with}, before they could count as shared ones. */
    static final class ConfigurationReader implements IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete")
        public void consumeParameters(Stack<String> rest, ArgSpec option, CommandSpec command) {
            CompareCommand compare = (CompareCommand) command.userObject();
            CommandLine parser = new CommandLine(new SolverOptions(compare.recourse.registry()));
            List<String> words = new ArrayList<>();
            if (!rest.isEmpty() && rest.peek().matches("--[\\w-]+ .*")) {
                // The whole configuration was put in quotes.
                List<String> quoted = new ArrayList<>(List.of(rest.pop().strip().split("\\s+")));
                Collections.reverse(quoted);
                rest.addAll(quoted);
            }
            while (!rest.isEmpty() && nextOption(rest, parser) != null) {
                boolean lacksValue = !rest.peek().contains("=") && takesValue(nextOption(rest, parser));
                words.add(rest.pop());
                if (lacksValue && !rest.isEmpty()) {
                    words.add(rest.pop());
                }
            }
            requireNoData(Stream.concat(words.stream(), rest.stream()), command);
            try {
                parser.parseArgs(words.toArray(new String[0]));
            } catch (ParameterException fault) {
                throw new ParameterException(command.commandLine(), fault.getMessage(), fault);
            }
            compare.add(String.join(" ", words), parser.getCommand());
        }

        private static @Nullable OptionSpec nextOption(List<String> rest, CommandLine parser) {
            return parser.getCommandSpec().findOption(flag(rest.get(rest.size() - 1)));
        }

        private static boolean takesValue(@Nullable OptionSpec option) {
            return option != null && option.arity().min() > 0;
        }

        /** There is one program and one start. Given after a {@code --with}, they would seem to be its own. */
        private static void requireNoData(Stream<String> words, CommandSpec command) {
            CommandSpec data = CommandSpec.forAnnotatedObject(new ModelOptions());
            words.map(ConfigurationReader::flag)
                    .filter(flag -> flag.equals("--start") || (flag.startsWith("--") && data.findOption(flag) != null))
                    .findFirst()
                    .ifPresent(flag -> {
                        throw new ParameterException(
                                command.commandLine(), flag + " holds for all. Put it before --with.");
                    });
        }

        private static String flag(String word) {
            return word.split("=", 2)[0];
        }
    }

    CompareCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        Settings common = settings();
        Map<String, Settings> settings = new LinkedHashMap<>();
        changes.forEach((label, change) -> settings.put(label, change.applyTo(common)));
        report.check();
        Program program = model.load(recourse, console, Problem::staged);
        warmUp(program, settings.values());
        Map<String, Result> results = new LinkedHashMap<>();
        for (Map.Entry<String, Settings> configuration : settings.entrySet()) {
            Result result = showingProgress(
                    solver.withStart(configuration.getValue(), program, console),
                    shown -> recourse.solve(program, shown));
            result.message().ifPresent(message -> console.tell("error: " + configuration.getKey() + ": " + message));
            results.put(configuration.getKey(), result);
            if (result.status() == Status.INTERRUPTED) {
                break;
            }
        }
        print(results);
        report.write(() -> HtmlReport.comparing(model.subject(program.core(), common), results));
        int worst = results.values().stream()
                .mapToInt(result -> ExitCode.of(result.status()))
                .filter(code -> code != ExitCode.SUCCESS)
                .min()
                .orElse(ExitCode.SUCCESS);
        return new Answer(List.copyOf(results.values()), worst);
    }

    /** Runs each configuration in turn for a moment, so that the first does not pay for compiling what all use. */
    private void warmUp(Program program, Collection<Settings> all) {
        long end = System.nanoTime() + WARM_UP.multipliedBy(all.size()).toNanos();
        for (int round = 0; round < WARM_UP_ROUNDS && System.nanoTime() < end; round++) {
            for (Settings settings : all) {
                Duration limit = settings.timeLimit()
                        .filter(own -> own.compareTo(WARM_UP) < 0)
                        .orElse(WARM_UP);
                recourse.solve(program, settings.withTimeLimit(limit).onWarning(warning -> {}));
            }
        }
    }

    private void add(String words, SolverOptions options) {
        String label = words.isEmpty() ? "(no change)" : words;
        configurations.add(label);
        changes.put(changes.containsKey(label) ? label + " #" + configurations.size() : label, options);
    }

    private void print(Map<String, Result> results) {
        if (output.json) {
            console.out()
                    .println(Json.object(json ->
                            json.putObjects("results", List.copyOf(results.entrySet()), entry -> item -> {
                                item.put("options", entry.getKey());
                                ResultJson.put(item, entry.getValue(), false, output.workers);
                            })));
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("configuration", "status", "objective", "gap", "iterations", "solves", "seconds"));
        results.forEach((label, result) -> rows.add(List.of(
                label,
                result.status().label(),
                Text.number(result.objective()),
                Text.number(result.gap(), 2),
                String.valueOf(result.iterations()),
                String.valueOf(result.subproblemSolves()),
                Text.number(result.seconds(), 3))));
        Text.table("", rows).forEach(console::print);
    }
}
