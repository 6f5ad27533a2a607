package org.recourse.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Recourse;
import org.recourse.api.Settings;
import org.recourse.api.format.Source;
import org.recourse.api.program.Core;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.internal.outline.Labels;
import org.recourse.internal.outline.Outline;
import org.recourse.report.Subject;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options that say which program a command works on. */
final class ModelOptions {
    private static final int LARGEST_SAMPLE = 100_000_000;

    /** What was doubtful in the files that have been read. */
    final List<String> warnings = new ArrayList<>();

    @Parameters(
            paramLabel = "MODEL",
            description = "A .sp model; any file of an SMPS set, their common stem or a .smps list; an MPS or LP file;"
                    + " a folder with one of those for each scenario; or a .sof.json file. Files may be gzipped.")
    Argument model = Argument.NONE;

    @Option(
            names = "--scenarios",
            paramLabel = "FILE.csv",
            description = "The scenarios of a .sp model, as CSV, FILE.xlsx or FILE.xlsx#SHEET. Several are joined.")
    List<Path> scenarios = new ArrayList<>();

    @Option(
            names = "--distribution",
            paramLabel = "FILE.dist",
            description = "The distribution of a .sp model's uncertain values.")
    @Nullable
    Path distribution;

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "Give a parameter of a .sp model a number, or a parameter or set a CSV file or workbook.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--first-stage",
            paramLabel = "PATTERN",
            description = "The first stage's columns in a folder of scenarios, with * for any text. Repeatable.")
    List<String> firstStage = new ArrayList<>();

    @Option(names = "--stoch", paramLabel = "FILE", description = "A stoch file in place of the SMPS set's own.")
    @Nullable
    Path stoch;

    @Option(names = "--time", paramLabel = "FILE", description = "A time file in place of the SMPS set's own.")
    @Nullable
    Path time;

    @Option(
            names = "--smps-inherit",
            paramLabel = "parent|core",
            description = "Where a scenario gets the entries that it omits (default: parent).")
    @Nullable
    String inherit;

    @Option(
            names = "--smps-sets",
            paramLabel = "first|all",
            description = "Which of several RHS, RANGES or BOUNDS sets count (default: first).")
    @Nullable
    String sets;

    @Option(
            names = "--smps-integers",
            paramLabel = "nonnegative|binary",
            description = "The range of an integer column with no bounds (default: nonnegative, with a warning).")
    @Nullable
    String integers;

    @Option(
            names = "--probabilities",
            paramLabel = "rescale|as-written",
            description =
                    "What to do with probabilities whose sum misses 1 (default: rescale within 1%%, else refuse).")
    @Nullable
    String probabilities;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description =
                    "Draw N scenarios instead of listing all outcomes; with more than two stages, N at each node.")
    @Nullable
    Integer samples;

    @Option(
            names = "--stage-samples",
            paramLabel = "N",
            description = "Draw N outcomes for each stage, which all its nodes share.")
    @Nullable
    Integer stageSamples;

    @Option(
            names = "--sampling",
            paramLabel = "random|lhs|antithetic|sobol",
            description = "How to spread the draws (default: random).")
    @Nullable
    String sampling;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of all random draws (default: 1).")
    long seed = 1;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** The problem that a sample has been drawn from, if one has. */
    @Nullable
    Problem drawn;

    private Labels labels = Labels.NONE;

    ReadingClock clock = new ReadingClock();

    Program load(Recourse recourse, Console console) {
        return load(recourse, console, Problem::enumerate);
    }

    /** Takes what to do with a problem that is not to be sampled. */
    Program load(Recourse recourse, Console console, Function<Problem, Program> whole) {
        requireSizeForSampling();
        if (model.value() instanceof Program program && !isSampled()) {
            requireNoData();
            if (seed != 1) {
                console.warn(
                        "This program's scenarios are drawn already, so --seed changes the policies' draws alone.");
            }
            note(program.scenarios(), console);
            return program;
        }
        sample();
        return program(problem(recourse, console), console, whole);
    }

    /** Returns the sample that is asked for, having checked it. */
    private @Nullable Sampling sample() {
        Integer size = samples == null ? stageSamples : samples;
        return size == null ? null : new Sampling(keepable(size), seed, method());
    }

    Program program(Problem problem, Console console, Function<Problem, Program> whole) {
        Sampling sample = sample();
        if (sample != null && problem.core().stages().size() == 1) {
            console.warn("This problem has one stage and nothing uncertain, so --samples has no effect.");
            return problem.enumerate();
        }
        if (sample == null) {
            return whole.apply(problem);
        }
        if (sample.size() == 1 && problem.core().stages().size() > 2) {
            console.warn("With one draw the tree never branches, so every decision sees the future. Draw more.");
        }
        drawn = problem;
        return samples == null ? problem.sampleStages(sample) : problem.sample(sample);
    }

    /** Returns the size of a sample that is to be kept, having checked that it can be. */
    static int keepable(int size) {
        if (size > LARGEST_SAMPLE) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "A sample of %,d passes the limit of %,d. Draw fewer: 'saa' finds how many are enough.",
                    size,
                    LARGEST_SAMPLE));
        }
        return size;
    }

    /** Describes the program that was read, for a report. */
    Subject subject(Core core, Settings settings) {
        return described(new Subject(core, isSampled(), settings.relaxes()));
    }

    Subject described(Subject subject) {
        return subject.withWarnings(warnings)
                .withLabels(labels)
                .withParameters(parameters.stream()
                        .filter(word -> word.matches("[^=]*=\\s*[-+.\\deE]+"))
                        .toList());
    }

    boolean isSampled() {
        return samples != null || stageSamples != null;
    }

    /** Reads the problem without listing or sampling its outcomes. */
    Problem problem(Recourse recourse, Console console) {
        if (model.value() instanceof Problem loaded) {
            requireNoData();
            note(loaded.distribution(), console);
            return loaded;
        }
        if (model.value() instanceof Program) {
            throw new InputException(
                    "This program's scenarios are drawn already. Load it without --samples to draw others.");
        }
        if (!(model.value() instanceof Path file)) {
            throw model.isNot("a model's file or a loaded program");
        }
        for (Path table : scenarios) {
            if (table.toString().toLowerCase(Locale.ROOT).endsWith(".dist")) {
                throw new InputException(table + ": --scenarios takes a CSV file. Give this one to --distribution.");
            }
        }
        Source source = firstStage.isEmpty() ? Source.of(file) : folder(file);
        source = source.withScenarios(scenarios.stream().distinct().toList());
        source = distribution == null ? source : source.with(Source.Part.DISTRIBUTION, distribution);
        source = stoch == null ? source : source.with(Source.Part.STOCH, stoch);
        source = time == null ? source : source.with(Source.Part.TIME, time);
        source = inherit == null ? source : source.withOption("inherit", inherit);
        source = sets == null ? source : source.withOption("sets", sets);
        source = integers == null ? source : source.withOption("integers", integers);
        source = probabilities == null ? source : source.withOption("probabilities", probabilities);
        for (String parameter : parameters) {
            Assignment assignment = Assignment.of("--param", parameter, "land=600");
            String name = assignment.name();
            if (source.parameters().containsKey(name)) {
                throw new InputException("--param sets " + name + " twice. Keep one.");
            }
            source = source.withParameter(name, assignment.value());
        }
        Source complete = source;
        Problem problem = clock.time(() -> recourse.read(complete, warning -> {
            // A sweep reads the same files again.
            if (!warnings.contains(warning)) {
                warnings.add(warning);
                console.warn(warning);
            }
        }));
        note(problem.distribution(), console);
        return problem;
    }

    /** Notes what a model says beyond its core. */
    private void note(Object outcomes, Console console) {
        labels = Labels.of(outcomes);
        if (command != null && outcomes instanceof Outline.Bearer bearer) {
            Set<Path> tables = bearer.outline().map(Outline::tables).orElse(Set.of());
            OutputGuard.backUp(command.commandLine().getParseResult(), tables, console);
        }
    }

    private Source folder(Path file) {
        if (!Files.isDirectory(file)) {
            throw new InputException(file + ": --first-stage is for a folder of scenarios, and this is not a folder."
                    + " Name the folder, and put the pattern in quotation marks.");
        }
        // The dot tells the folder from an MPS file with the same stem.
        return Source.of(file.resolve(".")).withOption("first-stage", String.join(" ", firstStage));
    }

    void requireSizeForSampling() {
        if (samples != null && stageSamples != null) {
            throw new InputException("--samples draws a tree, and --stage-samples each stage's outcomes. Keep one.");
        }
        if (!isSampled() && sampling != null) {
            throw new InputException("--sampling says how to draw a sample. Give its size with --samples N.");
        }
    }

    Sampling.Method method() {
        for (Sampling.Method method : Sampling.Method.values()) {
            if (method.name().equalsIgnoreCase(sampling == null ? "random" : sampling)) {
                return method;
            }
        }
        throw new InputException("--sampling " + sampling + " is unknown. Choose random, lhs, antithetic or sobol.");
    }

    private void requireNoData() {
        if (!parameters.isEmpty()
                || !firstStage.isEmpty()
                || !scenarios.isEmpty()
                || Stream.of(distribution, stoch, time, inherit, sets, integers, probabilities)
                        .anyMatch(Objects::nonNull)) {
            throw new InputException(
                    "A loaded program has its data already. Give files and parameters when loading it.");
        }
    }
}
