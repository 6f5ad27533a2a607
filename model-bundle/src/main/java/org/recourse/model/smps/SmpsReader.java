package org.recourse.model.smps;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.format.ProblemReader;
import org.recourse.api.format.Source;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Problem;
import org.recourse.model.random.StageWeights;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.ForeignFiles;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.smps.FileFinder.FileSet;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;

/** Reads SMPS sets, and plain MPS files as problems with one stage. */
@Component(service = ProblemReader.class)
public final class SmpsReader extends AbstractPlugin implements ProblemReader {
    private static final Option<String> INHERIT = Option.oneOf(
                    "inherit", List.of("parent", "core"), "Where a listed scenario gets the entries that it omits.")
            .withDefault("parent");
    public static final Option<String> SETS = Option.oneOf(
                    "sets", List.of("first", "all"), "Which of several RHS, RANGES or BOUNDS sets count.")
            .withDefault("first");
    public static final Option<String> INTEGERS = Option.oneOf(
            "integers",
            List.of("nonnegative", "binary"),
            "The range of an integer column with no bounds. If unset, it is nonnegative, with a warning.");

    public SmpsReader() {
        super(
                "smps",
                "SMPS sets (core, time and stoch files) and plain MPS files, in fixed or free form.",
                INHERIT,
                SETS,
                INTEGERS,
                SumRule.OPTION);
    }

    @Override
    public boolean claims(Path model) {
        return FileName.of(model).kind() != FileName.Kind.OTHER;
    }

    @Override
    public Problem read(Source source, Options options, Consumer<String> warnings) {
        if (source.part(Source.Part.SCENARIOS).isPresent()
                || source.part(Source.Part.DISTRIBUTION).isPresent()
                || !source.parameters().isEmpty()) {
            throw new InputException(Messages.printable(source.model().toString())
                    + ": This is read as SMPS, but --scenarios, --distribution and --param are for models whose name"
                    + " ends in .sp. Leave them out; --stoch FILE gives an SMPS set other data.");
        }
        FileSet files = new FileFinder(source, warnings).find();
        return ForeignFiles.withinMemory(source.model(), () -> read(files, conventions(options), warnings));
    }

    /** Reads a plain MPS file, for a reader that declares {@link #SETS} and {@link #INTEGERS}. */
    public static QuadraticProgram program(Path file, Options options, Consumer<String> warnings) {
        return Assembly.program(core(file, conventions(options), warnings));
    }

    /** Returns whether a path is the stem of SMPS or MPS files next to it. */
    public static boolean isStem(Path model) {
        return new FileFinder(Source.of(model), warning -> {}).isStem();
    }

    private static Conventions conventions(Options options) {
        Conventions.Integers integers = options.find(INTEGERS)
                .map(word -> word.equals("binary") ? Conventions.Integers.BINARY : Conventions.Integers.NONNEGATIVE)
                .orElse(Conventions.Integers.UNSTATED);
        return new Conventions(
                options.find(INHERIT).equals(Optional.of("core")),
                options.get(SETS).equals("all"),
                integers,
                SumRule.of(options));
    }

    private static MpsModel core(Path file, Conventions conventions, Consumer<String> warnings) {
        try (TextInput input = TextInput.open(file, warnings)) {
            return new CoreParser(file, new Fields(input), conventions).parse();
        }
    }

    private static Problem read(FileSet files, Conventions conventions, Consumer<String> warnings) {
        MpsModel model = core(files.core(), conventions, warnings);
        Path time = files.time();
        Path stoch = files.stoch();
        if (time == null || stoch == null) {
            return Assembly.deterministic(model);
        }
        Periods periods;
        try (TextInput input = TextInput.open(time, warnings)) {
            periods = new TimeParser(new Fields(input), model).parse();
        }
        Places places = new Places(model, periods);
        StageWeights costWeights = new StageWeights(periods.count());
        try (TextInput input = TextInput.open(stoch, warnings)) {
            Distribution distribution = new StochParser(new Fields(input), model, periods, places, conventions)
                    .parse(Messages.printable(stoch.toString()), costWeights);
            return Assembly.stochastic(model, periods, places, distribution, costWeights);
        }
    }
}
